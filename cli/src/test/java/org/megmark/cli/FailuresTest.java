package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private final StringWriter text = new StringWriter();

  private int tell(Throwable failure) {
    return Failures.tell(failure, new PrintWriter(text));
  }

  @Test
  void aBugExitsWithOneAndItsTrace() {
    assertThat(tell(new IllegalStateException("odd"))).isEqualTo(1);
    assertThat(tell(new LinkageError("odder"))).isEqualTo(1);
    assertThat(text.toString()).contains("met a bug", "odd", "\tat ");
  }

  @Test
  void aHomeFolderWithNoRoomForOpenBlasIsNoBug() {
    Error first = new UnsatisfiedLinkError("java.io.IOException: Disk quota exceeded");
    Throwable later =
        new NoClassDefFoundError("Blas")
            .initCause(
                new ExceptionInInitializerError("Exception " + first + " [in thread \"main\"]"));
    assertThat(List.of(tell(first), tell(later))).containsOnly(2);
    assertThat(text.toString().lines().distinct())
        .singleElement()
        .asString()
        .contains("quota exceeded);", "cachedir");
  }
}
