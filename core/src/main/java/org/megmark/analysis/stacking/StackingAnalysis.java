package org.megmark.analysis.stacking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.PredictionChecks;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.Visits;
import org.megmark.analysis.stacking.StackingOptions.Validation;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.stack.StackValidation;
import org.megmark.learn.stack.StackValidation.SplitResult;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.stats.resampling.Split;

/** The {@code stacking} method: a cross-validated {@link Stack}, and what each input adds to it. */
@Internal
public final class StackingAnalysis implements Analysis<StackingOptions, StackingResult> {
  private static final int FEWEST_WITH_AN_INPUT = 3;

  @Override
  public Visits.Use visits(StackingOptions options) {
    return Visits.Use.DECLARED;
  }

  @Override
  public void check(StackingOptions options, StudyOutline design) {
    People people = design.people();
    people.classes();
    Inputs.check(design, "inputs", options.inputs());
    BaselineData.check(people, options.baseline());
    if (usesSites(options)) {
      sites(options, people);
    }
    PredictionChecks.requireFolds(
        people, options.validation() == Validation.SITE ? 2 : options.folds());
  }

  @Override
  public StackingResult run(StackingOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    Inputs.Loaded loaded = load(options, cohort, cautions);
    Dataset data = loaded.data();
    List<Split> splits =
        options.validation() == Validation.SITE
            ? bySite(options, loaded.people(), cautions)
            : byFold(options, loaded, seed.child("folds"));

    StackValidation validation =
        new StackValidation(
            data, options.settings(), options.permutations(), seed.child("importance"));
    boolean paper = options.protocol() == Protocol.PAPER;
    if (paper) {
      cautions.add(
          Caution.check(
              "paper-protocol",
              "Under the paper's protocol the second layer trains on scores from models that have seen"
                  + " the test people, so these figures may not hold for new people."));
    }
    CrossValidation<SplitResult> results =
        paper ? validation.crossFitted(splits) : validation.nested(splits);
    return new StackingSummary(loaded.people(), data, results, options).result(cautions);
  }

  /**
   * Reads the inputs. {@code Stack.fit(loaded.data(), options.settings())} then trains on everyone.
   */
  public static Inputs.Loaded load(StackingOptions options, Cohort cohort, List<Caution> cautions) {
    List<String> site =
        usesSites(options) ? List.of(siteColumn(options, cohort.people())) : List.of();
    Cohort placed = Covariates.completeCases(cohort, siteKey(options), site, cautions);
    Inputs.Style style = new Inputs.Style(true, options.frequencyStep());
    Inputs.Loaded loaded = Inputs.load(placed, "inputs", options.inputs(), style, cautions);
    Dataset data = loaded.data();
    for (int k = 0; k < data.inputs().size(); k++) {
      double[][] rows = data.rows(k);
      String name = data.inputs().get(k).name();
      if (PredictionChecks.smallerClass(loaded.people().pick(data.having(k)))
          < FEWEST_WITH_AN_INPUT) {
        throw new SettingException(
            "inputs",
            "in one group, fewer than " + FEWEST_WITH_AN_INPUT + " people have \"" + name + "\"",
            "remove it from inputs, or add the missing values");
      }
      String kept = "Kept in without " + name + ", which is imputed from the other inputs";
      loaded
          .people()
          .tell(
              cautions,
              loaded.inputs().get(k).concerning(Caution.note("imputed", kept)),
              i -> rows[i].length == 0);
    }
    if (!options.harmonize()) {
      return loaded;
    }
    Levels sites = sites(options, loaded.people());
    List<Sample> samples =
        Indices.map(data.size(), i -> new Sample(data.samples().get(i).values(), sites.codes()[i]));
    return new Inputs.Loaded(
        loaded.people(),
        loaded.inputs(),
        new Dataset(data.inputs(), samples, data.outcome(), data.observations(), sites.names()));
  }

  private static List<Split> byFold(StackingOptions options, Inputs.Loaded loaded, Seed seed) {
    PredictionChecks.requireFolds(loaded.people(), options.folds());
    Dataset data = loaded.data();
    List<Split> splits = data.resampling().folds(options.folds(), options.repeats(), seed);
    for (int k = 0; options.harmonize() && k < data.inputs().size(); k++) {
      if (data.inputs().get(k).isMeasured()) {
        requireSitesInTraining(data, k, splits);
      }
    }
    return splits;
  }

  private static void requireSitesInTraining(Dataset data, int input, List<Split> splits) {
    int[] sites = data.site();
    double[][] rows = data.rows(input);
    int[] present = Arrays.stream(data.having(input)).map(i -> sites[i]).distinct().toArray();
    for (Split split : splits) {
      for (int site : present) {
        if (Arrays.stream(split.train())
                .filter(i -> sites[i] == site && rows[i].length > 0)
                .map(data.observations()::personOf)
                .distinct()
                .count()
            < 2) {
          throw new SettingException(
              "harmonize",
              Text.format(
                  "site \"%s\" has too few people with \"%s\" to leave two in every training set",
                  data.sites().get(site), data.inputs().get(input).name()),
              "merge that site with another, leave it out, or do without harmonize");
        }
      }
    }
  }

  private static List<Split> bySite(
      StackingOptions options, People people, List<Caution> cautions) {
    Levels sites = sites(options, people);
    List<Split> splits = people.resampling().within(sites.codes()).leaveStratumOut();
    for (Split split : splits) {
      if (PredictionChecks.smallerClass(people.pick(split.train())) < 2) {
        throw new SettingException(
            "validation",
            "without site \""
                + sites.names().get(split.fold())
                + "\" one group has fewer than 2 people to train on",
            "use validation = \"folds\"; these data cannot tell site from group");
      }
    }
    cautions.add(
        Caution.note(
            "pooled-sites",
            "Each site is scored by a model from the other sites, and the AUCs compare people within a site. The other figures and the ROC curves also reflect how the sites differ in level and in their share of cases."));
    return splits;
  }

  private static boolean usesSites(StackingOptions options) {
    return options.harmonize() || options.validation() == Validation.SITE;
  }

  private static String siteKey(StackingOptions options) {
    return options.harmonize() ? "harmonize" : "validation";
  }

  private static String siteColumn(StackingOptions options, People people) {
    if (people.siteColumn() == null) {
      throw new SettingException(
          siteKey(options),
          "this setting needs each person's site",
          "name the column with site under [data]");
    }
    return people.siteColumn();
  }

  private static Levels sites(StackingOptions options, People people) {
    Levels sites = Levels.of(people.column(siteKey(options), siteColumn(options, people)));
    if (sites.names().size() < 2) {
      throw new SettingException(
          siteKey(options), "everyone analysed is from one site", "remove " + siteKey(options));
    }
    return sites;
  }
}
