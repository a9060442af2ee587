/** The pages of a model: its card and its validation. */
@NullMarked
package org.megmark.report.model;

import org.jspecify.annotations.NullMarked;
