/** Finds heartbeats and blinks, and removes them. */
@NullMarked
package org.megmark.clean.artefact;

import org.jspecify.annotations.NullMarked;
