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
  MOVEMENT
}
