package org.megmark.simulate;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.megmark.base.SettingException;

/**
 * What a simulated study has beyond two groups seen once.
 *
 * @param thirdGroup whether every third person is "mild": a case of half the severity
 * @param followUps visits after the first, about a year apart, over which the cases decline
 * @param conversion whether people are followed to an event, which comes sooner with severity
 */
public record StudyDesign(
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean thirdGroup,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) int followUps,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean conversion) {
  /** Two groups, seen once. */
  public static final StudyDesign DEFAULTS = new StudyDesign(false, 0, false);

  private static final List<String> GROUPS = List.of("case", "control", "mild");

  public StudyDesign {
    SettingException.checkRange("follow-ups", followUps, 0, 10);
  }

  int groups() {
    return thirdGroup ? 3 : 2;
  }

  /** The group of the person of this number. */
  String groupOf(int index) {
    return GROUPS.get(index % groups());
  }
}
