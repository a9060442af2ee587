package org.megmark.simulate;

/** The recording systems that can be simulated. */
public enum SensorSystem {
  /** The 19 electrodes of the 10-20 system. */
  EEG,
  /** 102 magnetometers and 204 planar gradiometers. */
  VECTORVIEW,
  /** 275 axial gradiometers with reference sensors, uncompensated. */
  CTF
}
