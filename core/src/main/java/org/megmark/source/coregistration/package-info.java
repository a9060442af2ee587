/** Fits a recording's head frame to an MRI or a template. */
@NullMarked
package org.megmark.source.coregistration;

import org.jspecify.annotations.NullMarked;
