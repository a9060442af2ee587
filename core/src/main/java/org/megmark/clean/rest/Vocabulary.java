package org.megmark.clean.rest;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The words of technicians and recorders for eye states, procedures, vigilance and artefacts, in
 * English, German, French, Spanish, Italian, Portuguese and Dutch. Texts are compared as words in
 * lower case without accents, so {@code instructed_toCloseEyes} and {@code Yeux fermés} both count.
 */
final class Vocabulary {
  private static final Pattern EYES =
      any("eyes? augen? lid yeux oeil ojos? occhi olhos? ogen ocular palpebral");
  private static final String CLOSED =
      "clos* cl shut zu geschl* schliess* schluss ferm* cerra* cierr* chius* chiud* fech* dicht geslot* sluit*";
  private static final String OPEN =
      "open* op auf offen geo(e)?ffnet o(e)?ffn* ouv* abiert* abr* apert* apri* abert* geopend";

  /** A star stands for any letters, and an underscore for a space. */
  private static final Map<Condition, String> TERMS = new EnumMap<>(Condition.class);

  /** Abbreviations that count only where the text says nothing else. */
  private static final Map<Condition, Pattern> ALONE = new EnumMap<>(Condition.class);

  static {
    define(Condition.EYES_CLOSED, "(rest)?ec", "az ag yf oc of od og closed?");
    define(Condition.EYES_OPEN, "(rest)?eo", "aa ao yo oa oo open(ed)?");
    define(
        Condition.AWAKE,
        "awake* wake* woke* waking alert stage_w wach erwacht aufgewacht geweckt r?eveill?* veille"
            + " despiert* despert* vigilia svegli* risveglio veglia acordad* acordou wakker waak",
        "w");
    define(
        Condition.RESUMED,
        "rest resting baseline ruhe* repos reposo riposo repouso rust (rec_start|pat)_.*eeg$",
        "eeg");
    define(
        Condition.ARTEFACT,
        "*art[ei]fa[ckt]* artf mov(e|es|ed|ing|ements?|t) mvm?t motion restless fidget* muscle*"
            + " emg talk* speak* cough* swallow* chew* yawn* sneez* laugh* cry(ing)? sweat*"
            + " (electrode|lead)_pop* loose_(electrode|lead) (dis|re)connect* reset_o(n|ff)"
            + " *beweg* unruh* muskel* spricht sprechen redet hust* schluck* kau(t|en) ga(e)?hn*"
            + " mouvements? bouge* parle tou(x|sse) deglu* mastic* baill*"
            + " movimi?ent* se_mueve habla* tose traga bostez* muscul*"
            + " si_muove parla toss(e|isce) sbadigl* muscol* mexe* fala(ndo)? bocej* mastig*"
            + " beweeg* praat praten hoest* slik(t|ken) kauw* gaapt spier*"
            + " eyem musc shiv elpp elec elst",
        "art mov pop");
    define(
        Condition.CALIBRATION,
        "(bio)?cal calb *[ck]alibr* eichung eichsignal etalonnage taratura ijk(ing|signaal)?",
        "kal calib");
    define(Condition.IMPEDANCE, "*imped[ae]n* imp_(check|test) *widersta(e)?nd* weerstand*", "imp");
    define(
        Condition.PHOTIC,
        "photic* (ph|f)otic[ao] photique (ph|f)oto (ph|f)otoe?stim* phot strobe* flash* flicker*"
            + " flacker* flimmer* blitz* lichtreiz* lumin(euse|osa) (licht)?flits* ips sli",
        "ps fs eli fei fls ils lfp hz");
    define(
        Condition.HYPERVENTILATION,
        "p?hvt? hpn hpv (hy|hi|i)per_?(vent|pn)* over_?breath* deep_breath* mehratmung",
        "hyp hyperv");
    define(
        Condition.DROWSINESS,
        "drows* doz(e|es|ed|ing) sleepy somnol* sonn?ol* schla(e)?frig* mu(e)?de mu(e)?digkeit"
            + " do(e)?s(t|ig|en) vigilanz(minderung|schwankung|abfall)* assoup* adormec* adormil*"
            + " assop* slaperig* doezel* soez*",
        "");
    define(
        Condition.SLEEP,
        "a?sleep(s|ing)? n?rem stage_(n_)?([1-4r]|i|ii|iii|iv) spindles? k_(c|k)omplex* snor(e|es|ing)"
            + " *schla(e)?f(t|en|stadium|spindeln?)? sommeil endormi* dort sueno dormid[oa] durmiendo duerme"
            + " sonno addorment* dorme sono dormindo slaapt? slaapstadium",
        "n_[123]");
    define(
        Condition.SEIZURE,
        "seiz* sz (post_?)?i[ck]tal convuls* *anfall anfa(e)?lle krampf* crises? crisis? aanval* insult toeval"
            + " (fn|gn|sp|cp|ab|tn|cn|tc|at|my|ne)sz",
        "");
  }

  private static final Map<Condition, Pattern> SAID = new EnumMap<>(Condition.class);
  private static final Pattern SAYS_CLOSED = any(CLOSED);
  private static final Pattern SAYS_OPEN = any(OPEN);

  static {
    TERMS.forEach((condition, terms) -> SAID.put(condition, any(terms)));
  }

  private static final String START =
      "start* begin* on onset disconnect* anfang an ein debut inicio comienzo inizio aanvang aan";
  private static final String END =
      "end(s|ed)? stop* off offset done finish* reconnect* ende beendet aus fin arret fine fim termin[oe]* einde? uit";
  private static final Pattern STARTS = any(START);
  private static final Pattern ENDS = any(END);
  private static final Pattern AFTER =
      any("post phv after recovery nach apres despues tras dopo a?pos na");

  /** What may stand beside an abbreviation. */
  private static final Pattern FILLER =
      any(
          START
              + " "
              + END
              + " \\d+ s sec min comment stimulus event note marker bad rest resting state task block run de del della da do");

  private static final Pattern DENIED = denial();

  /** Recorders' notes about themselves, and findings that leave the rest as it is. */
  private static final Pattern HARMLESS =
      any(
          "segment rec_start recording montage* a_1_a_2 gain filter sensitivity video analyzer"
              + " xl_?(spike|event) clip_note part_\\d+ time_0 sync_?status buffer_overflow bckg blinks? blinking");

  private static final Pattern CAMEL = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern BREAKS =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\d)(?=\\p{L})|(?<=\\p{L})(?=\\d)");
  private static final Pattern COMPOUNDS =
      Pattern.compile(
          "(?<=eyes|\\b(?:augen|lid|ogen|ojos|occhi|olhos|yeux))(?=[a-z]{2})|(?<=\\beye)(?=[co])|(?<=[a-z])(?=eyes|(?:frei|vrij|entzug|deprivatie)\\b)|(?<=\\bpost)(?=h[vy])");
  private static final Pattern INITIALS = Pattern.compile("^([a-z]) ([a-z])$");

  private final List<String> keep;
  private final List<String> drop;
  private final Map<String, Meaning> meanings = new HashMap<>();

  /** With the user's further texts. Not for several threads. */
  Vocabulary(List<String> keep, List<String> drop) {
    this.keep = keep;
    this.drop = drop;
  }

  private static void define(Condition condition, String terms, String alone) {
    TERMS.put(condition, terms);
    if (!alone.isEmpty()) {
      ALONE.put(condition, any(alone));
    }
  }

  private static String either(String terms) {
    return "(?:"
        + terms.replace(' ', '|').replace('_', ' ').replaceAll("(?<!\\.)\\*", "[a-z]*")
        + ")";
  }

  private static Pattern any(String terms) {
    return Pattern.compile("\\b" + either(terms) + "\\b");
  }

  /** Such as "no seizure", "before HV" or "sleep deprived". */
  private static Pattern denial() {
    String term = either(String.join(" ", TERMS.values()) + " " + CLOSED + " " + OPEN);
    String before =
        either(
            "no not non without pre before kein* nicht ohne vor pas sans avant sin antes senza prima sem nao geen niet zonder voor (de)?priva(tion|cion|cao|zione)");
    String after =
        either(
            "free frei vrij depriv* entzug refused declined deferred omitted [ck]ontraindi*"
                + " (not|nicht|non|no|nao|niet)_(done performed possible durchgef* mo(e)?glich fait* realis* realiz* eseguit* gedaan uitgevoerd)");
    return Pattern.compile(
        "\\b(?:"
            + before
            + " (?:d[aeio]? )?"
            + term
            + "|"
            + term
            + " (?:stim[a-z]* )?"
            + after
            + ")\\b");
  }

  /** A text as words in lower case, with single spaces between them. */
  static String words(String text) {
    String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    String lower = CAMEL.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT).replace("ß", "ss");
    String words = BREAKS.matcher(lower).replaceAll(" ").strip();
    return words.isEmpty() ? text.strip() : words;
  }

  Meaning of(String text) {
    return meanings.computeIfAbsent(text, this::read);
  }

  /** Whether the text holds one of {@code keep}, and none longer of {@code drop}. */
  boolean isKept(String text) {
    return longest(keep, text).length() > longest(drop, text).length();
  }

  private static String longest(List<String> listed, String text) {
    String words = " " + words(text) + " ";
    String joined = words.replace(" ", "");
    return listed.stream()
        .map(Vocabulary::words)
        .filter(each -> words.contains(" " + each + " ") || joined.equals(each.replace(" ", "")))
        .max(Comparator.comparingInt(String::length))
        .orElse("");
  }

  private Meaning read(String text) {
    String words = words(text);
    Meaning usual = usual(words);
    boolean kept = isKept(text);
    String listed = longest(kept ? keep : drop, text);
    if (listed.isEmpty()) {
      return usual;
    }
    Set<Condition> conditions = EnumSet.noneOf(Condition.class);
    conditions.addAll(usual.conditions());
    boolean dropped = conditions.stream().anyMatch(Condition::isDropped);
    if (kept && (dropped || words.startsWith("bad"))) {
      conditions.removeIf(Condition::isDropped);
      return new Meaning(conditions, usual.edge(), true);
    }
    return dropped
        ? usual
        : new Meaning(
            EnumSet.of(kept ? Condition.REST : Condition.LISTED),
            edge(words.replace(listed, "")),
            true);
  }

  private static Meaning usual(String text) {
    String split = COMPOUNDS.matcher(INITIALS.matcher(text).replaceFirst("$1$2")).replaceAll(" ");
    String words = DENIED.matcher(split).replaceAll("");
    String bare = FILLER.matcher(words).replaceAll("").strip();
    Set<Condition> found = EnumSet.noneOf(Condition.class);
    SAID.forEach((condition, terms) -> addIf(found, condition, terms.matcher(words).find()));
    ALONE.forEach(
        (condition, terms) ->
            addIf(
                found, condition, terms.matcher(bare).matches() || terms.matcher(words).matches()));
    if (EYES.matcher(words).find()) {
      addIf(found, Condition.EYES_CLOSED, SAYS_CLOSED.matcher(words).find());
      addIf(found, Condition.EYES_OPEN, SAYS_OPEN.matcher(words).find());
    }
    if (found.contains(Condition.EYES_CLOSED) && found.contains(Condition.EYES_OPEN)) {
      // A test of reactivity under one mark, which tells neither state's time.
      found.removeIf(Condition::isRest);
      found.add(Condition.ARTEFACT);
    }
    if (found.contains(Condition.AWAKE)) {
      found.remove(Condition.SLEEP);
    }
    boolean after =
        (found.contains(Condition.HYPERVENTILATION) || found.contains(Condition.PHOTIC))
            && AFTER.matcher(words).find();
    return new Meaning(
        found,
        after ? Meaning.Edge.END : edge(words),
        !found.isEmpty() || !words.equals(split) || HARMLESS.matcher(words).find());
  }

  private static void addIf(Set<Condition> found, Condition condition, boolean said) {
    if (said) {
      found.add(condition);
    }
  }

  private static Meaning.Edge edge(String words) {
    if (ENDS.matcher(words).find()) {
      return Meaning.Edge.END;
    }
    return STARTS.matcher(words).find() ? Meaning.Edge.START : Meaning.Edge.NONE;
  }
}
