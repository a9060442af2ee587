/** The report's sections for the {@code glm} and {@code change} methods. */
@NullMarked
package org.megmark.report.glm;

import org.jspecify.annotations.NullMarked;
