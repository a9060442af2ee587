package org.megmark.clean.rest;

import org.megmark.base.Internal;

/** The rest to keep where marks tell of the eyes. */
@Internal
public enum EyeState {
  EYES_CLOSED,
  EYES_OPEN,
  ANY
}
