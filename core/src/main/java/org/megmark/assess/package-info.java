/**
 * A trained model, and the assessment of one new person by it. Only {@link
 * org.megmark.assess.ModelFile} touches files; {@link org.megmark.study.Model} is the way in from
 * recordings.
 */
@NullMarked
package org.megmark.assess;

import org.jspecify.annotations.NullMarked;
