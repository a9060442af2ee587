package org.megmark.simulate;

/** The kinds of artefact that can be simulated. Leaving one out changes no other. */
public enum Artefact {
  SENSOR_NOISE,
  /** Slow magnetic fields from metres away. */
  DISTANT,
  /** A magnetic source at the jaw, which only tSSS removes. Vectorview only. */
  NEARBY,
  HEART,
  BLINKS,
  /** 50 Hz and its harmonics. */
  MAINS,
  /** A noisy channel, and in MEG a flat one too. */
  BAD_CHANNELS,
  /** A step in one MEG sensor. */
  JUMPS,
  /** One second of strong broadband activity in recordings of 30 s or more. */
  BURSTS,
  /** A new head position every 8 s, with head-coil signals. Vectorview from 200 Hz up. */
  MOVEMENT,
  /** Sideways movements of the eyes. EEG only, and not by default, like all that follow. */
  GLANCES,
  /**
   * Bursts of frontal rhythmic delta at 2.5 Hz: a sign of disease that resembles the eyes. EEG
   * only.
   */
  FRONTAL_DELTA,
  /** Each side against its own ear, with a lead A2-A1. EEG only. */
  OWN_EARS,
  /**
   * From 0 to 10% of the time, one unmarked square wave on all channels. EEG only, like all that
   * follow.
   */
  CALIBRATION,
  /** From 10 to 30% of the time, less alpha, between the marks "Eyes open" and "Eyes closed". */
  EYES_OPEN,
  /** From 50 to 55% of the time, a large slow wave that is marked "Movement". */
  MARKED_MOVEMENT,
  /** From 60 to 70% of the time, a slow wave on C4 that is marked on that channel alone. */
  MARKED_CHANNEL,
  /** From 80 to 90% of the time, occipital driving that is marked "Photic 6 Hz". */
  PHOTIC,
  /** From 90% of the time on, nothing but the amplifier's noise, unmarked. */
  IDLE,
  /** Zeros on all channels for 50 ms, about every 2 s. */
  DROPOUTS,
  /** O1 without its upper half. */
  CLIPPING,
  /** All values in steps of 16 microvolts. */
  COARSE_STEPS,
  /** P4 and O2 carry their mean. */
  BRIDGE,
  /** A new offset on every channel each 4 s, as in epochs that were laid end to end. */
  JOINS,
  /** The mains at 49.4 Hz, in MEG too. */
  SLOW_MAINS
}
