/** The inputs of a study that are not recordings: its participants, and feature sets from files. */
@NullMarked
package org.megmark.study.files;

import org.jspecify.annotations.NullMarked;
