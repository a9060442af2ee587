/** Trains a study's model, and brings a new person's files into line with it. */
@NullMarked
package org.megmark.study.model;

import org.jspecify.annotations.NullMarked;
