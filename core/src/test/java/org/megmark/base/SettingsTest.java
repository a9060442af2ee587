package org.megmark.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SettingsTest {
  enum Kind {
    PLAIN,
    VERY_FAST
  }

  record Inner(double lowHz, @Nullable Double highHz) {
    Inner {
      SettingException.check(lowHz >= 0, "low_hz", lowHz, "0 or more");
    }
  }

  record Own(String run, List<Kind> kinds) {}

  record Outer(int count, Inner filter, @Key(value = "", inline = true) Own own) {}

  private static final Outer DEFAULTS = new Outer(3, new Inner(1, 40.0), new Own("", List.of()));

  @Test
  void givenKeysReplaceOnlyTheirOwnDefaults() {
    Outer bound =
        Settings.bind(
            DEFAULTS, Map.of("filter", Map.of("low_hz", 2L), "run", 1L, "kinds", "Very-Fast"));
    assertThat(bound)
        .isEqualTo(new Outer(3, new Inner(2, 40.0), new Own("1", List.of(Kind.VERY_FAST))));
  }

  @Test
  void writtenSettingsReadBackWithTheirNulls() {
    Outer options = new Outer(5, new Inner(0, null), new Own("a", List.of(Kind.PLAIN)));
    assertThat(Settings.bind(DEFAULTS, Settings.toMap(options))).isEqualTo(options);
  }

  @Test
  void faultsNameTheDottedKey() {
    assertThatThrownBy(() -> Settings.bind(DEFAULTS, Map.of("filter", Map.of("lowhz", 2L))))
        .isInstanceOfSatisfying(
            SettingException.class, e -> assertThat(e.key()).isEqualTo("filter.lowhz"))
        .hasMessageContaining("nearest valid name is \"low_hz\"");
    assertThatThrownBy(() -> Settings.bind(DEFAULTS, Map.of("filter", Map.of("low_hz", -1L))))
        .hasMessageContaining("0 or more");
    assertThatThrownBy(() -> Settings.bind(DEFAULTS, Map.of("count", 2.5)))
        .hasMessageContaining("whole number");
  }
}
