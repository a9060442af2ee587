/**
 * What the readers and writers of recordings share: checked bytes, sample layouts, labels and
 * units.
 */
@NullMarked
package org.megmark.format.support;

import org.jspecify.annotations.NullMarked;
