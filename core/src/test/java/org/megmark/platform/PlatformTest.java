package org.megmark.platform;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  private static Platform mapping(String name, String library) {
    return Platform.of(name, "7f00-7f1b r-xp 00000000 fd:00 812    " + library + "\n");
  }

  @Test
  void theMappedFileGivesTheVersionOfAnOldGlibc() {
    assertThat(mapping("linux-x86_64", "/usr/lib64/libc-2.28.so").glibc()).hasValue(28);
    assertThat(mapping("linux-x86_64", "/usr/lib/libc.so.6").glibc()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "linux-riscv64, /lib/libc.so.6, no jniopenblas, no build for linux-riscv64",
    "linux-x86_64, /lib/ld-musl-x86_64.so.1, no jniopenblas, musl",
    "linux-x86_64, /lib64/libc-2.17.so, no jniopenblas, has glibc 2.17",
    "linux-x86_64, /lib/libc.so.6, version `GLIBC_2.29' not found, too old",
    "linux-x86_64, /lib/libc.so.6, libstdc++.so.6: cannot open, install libstdc++"
  })
  void aFaultOfTheSystemIsNotBlamedOnTheDisk(
      String name, String library, String reason, String cause) {
    assertThat(mapping(name, library).explain(reason))
        .hasMessageContaining(cause)
        .hasMessageNotContaining("space");
  }
}
