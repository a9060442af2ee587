package org.megmark.base;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;

/**
 * A doubt about the data or a result, which does not stop the work. Programs test its code, and
 * people read its text. A part that does not apply is empty, and is left out of JSON.
 *
 * @param code stable across releases, such as {@code repeated-people}
 * @param message what was found, and what megmark did about it
 * @param remedy what the user can do
 * @param place the file, and perhaps its line
 * @param features the feature set's name
 * @param analysis the analysis's name
 * @param column of the participants table
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Caution(
    String code,
    Severity severity,
    String message,
    String remedy,
    String place,
    String features,
    String analysis,
    String column,
    List<String> participants,
    List<String> channels) {

  /** How much a caution matters, from the least to the most. */
  public enum Severity {
    /** Handled, and told for the record. */
    NOTE,
    /** Worth a look before the results are used. */
    CHECK,
    /** A finding may be false. */
    SERIOUS
  }

  @Internal
  public Caution {
    remedy = Objects.requireNonNullElse(remedy, "");
    place = Objects.requireNonNullElse(place, "");
    features = Objects.requireNonNullElse(features, "");
    analysis = Objects.requireNonNullElse(analysis, "");
    column = Objects.requireNonNullElse(column, "");
    participants = List.copyOf(Objects.requireNonNullElse(participants, List.of()));
    channels = List.copyOf(Objects.requireNonNullElse(channels, List.of()));
  }

  @Internal
  public static Caution of(String code, Severity severity, String message) {
    return new Caution(code, severity, message, "", "", "", "", "", List.of(), List.of());
  }

  @Internal
  public static Caution note(String code, String message) {
    return of(code, Severity.NOTE, message);
  }

  @Internal
  public static Caution check(String code, String message) {
    return of(code, Severity.CHECK, message);
  }

  @Internal
  public static Caution serious(String code, String message) {
    return of(code, Severity.SERIOUS, message);
  }

  /** The text of each, as the lists called {@code notices} and {@code warnings} hold it. */
  @Internal
  public static List<String> texts(List<Caution> cautions) {
    return cautions.stream().map(Caution::text).toList();
  }

  /** The place, the message and the remedy on one line. */
  public String text() {
    return (place.isEmpty() ? "" : place + ": ")
        + message
        + (remedy.isEmpty() ? "" : (message.endsWith(".") ? " " : "; ") + remedy);
  }

  @Internal
  public Caution withRemedy(String value) {
    return new Caution(
        code, severity, message, value, place, features, analysis, column, participants, channels);
  }

  @Internal
  public Caution at(Object value) {
    return new Caution(
        code,
        severity,
        message,
        remedy,
        value.toString(),
        features,
        analysis,
        column,
        participants,
        channels);
  }

  @Internal
  public Caution inFeatures(String value) {
    return new Caution(
        code, severity, message, remedy, place, value, analysis, column, participants, channels);
  }

  @Internal
  public Caution inAnalysis(String value) {
    return new Caution(
        code, severity, message, remedy, place, features, value, column, participants, channels);
  }

  @Internal
  public Caution aboutColumn(String value) {
    return new Caution(
        code, severity, message, remedy, place, features, analysis, value, participants, channels);
  }

  @Internal
  public Caution aboutPeople(List<String> value) {
    return new Caution(
        code, severity, message, remedy, place, features, analysis, column, value, channels);
  }

  @Internal
  public Caution aboutChannels(List<String> value) {
    return new Caution(
        code, severity, message, remedy, place, features, analysis, column, participants, value);
  }
}
