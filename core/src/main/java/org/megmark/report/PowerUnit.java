package org.megmark.report;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.recording.Channel;

/**
 * The unit in which clinicians read a sensor's power.
 *
 * @param decibels what to add to decibels of SI units to get decibels of this unit
 */
@Internal
public record PowerUnit(String name, double decibels) {
  /** The unit of these sensors; SI as it is, unless they are of one kind. */
  public static PowerUnit of(List<Channel> sensors) {
    List<String> units = sensors.stream().map(Channel::unit).distinct().toList();
    return switch (units.size() == 1 ? units.get(0) : "") {
      case "V" -> new PowerUnit("µV²", 120);
      case "T" -> new PowerUnit("fT²", 300);
      case "T/m" -> new PowerUnit("(fT/cm)²", 260);
      default -> new PowerUnit("unit²", 0);
    };
  }

  /** The title of an axis of power. */
  public String axis() {
    return "Power (dB re 1 " + name + "/Hz)";
  }
}
