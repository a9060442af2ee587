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
  OWN_EARS
}
