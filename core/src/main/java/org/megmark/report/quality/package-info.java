/** The sections on recording quality and coregistration, and the methods text of the features. */
@NullMarked
package org.megmark.report.quality;

import org.jspecify.annotations.NullMarked;
