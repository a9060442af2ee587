package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;

/**
 * One frequency band's contribution to the cases' slowing index. The maps have one value for each
 * location.
 *
 * @param meanZ the cases' z-score, averaged over the locations
 * @param contribution what the band adds to the mean index, in z per Hz; all bands sum to it
 * @param meanR the mean of the map {@code r}
 * @param r Pearson's r between the index and the band's power across cases
 */
@Internal
public record BandShare(
    double centreHz,
    double meanZ,
    double contribution,
    double meanR,
    @JsonIgnore double[] casePower,
    @JsonIgnore double[] controlPower,
    @JsonIgnore double[] z,
    @JsonIgnore double[] r) {
  static Map<String, BandShare> of(BandZScores zScores, CaseMaps cases) {
    List<String> names = zScores.bands().stream().map(Band::name).toList();
    return Grouping.zip(names, band -> of(zScores, cases, band));
  }

  private static BandShare of(BandZScores zScores, CaseMaps cases, int band) {
    double[] power = CaseMaps.meanMap(cases.power().stream().map(own -> own[band]).toList());
    double[] z = Vectors.of(power.length, at -> zScores.z(power[at], band, at));
    double[] r =
        Vectors.of(
            power.length,
            at ->
                cases.size() < 3
                    ? Double.NaN
                    : Vectors.correlation(cases.at(at), cases.powerAt(band, at)));
    double meanZ = Vectors.finiteMean(z);
    return new BandShare(
        zScores.bands().get(band).centreHz(),
        meanZ,
        zScores.weight(band) * meanZ,
        Vectors.finiteMean(r),
        power,
        zScores.controlMean(band),
        z,
        r);
  }
}
