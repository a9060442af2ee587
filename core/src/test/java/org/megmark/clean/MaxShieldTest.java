package org.megmark.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

class MaxShieldTest {
  @Test
  void activeShieldingIsRefusedUntilTheMaxwellFilterUndoesIt() {
    Recording room =
        new Simulation(SimulationOptions.of(SensorSystem.VECTORVIEW, 2, 2, 100)).emptyRoom();
    MegSetup active = new MegSetup(null, true, 0, List.of(), List.of(), null);
    Recording shielded = room.withHeader(room.header().withMeg(active));
    assertThatThrownBy(() -> Samples.through(shielded, "filter"))
        .hasMessageContainingAll("MaxShield", "add maxwell");
    Cleaned filtered =
        Samples.clean(
            shielded,
            Map.of("steps", "maxwell", "maxwell", Map.of("frame", "device", "window_s", 0)));
    assertThat(filtered.recording().header().meg().maxShield()).isFalse();
  }
}
