package org.megmark.source;

import org.megmark.base.Internal;

/** How the sources of a parcel make its spectrum. */
@Internal
public enum ParcelMode {
  /** The mean of their spectra. */
  POWER,
  /** The spectrum of their mean signal. */
  MEAN,
  /** The spectrum of their first principal component. */
  PCA
}
