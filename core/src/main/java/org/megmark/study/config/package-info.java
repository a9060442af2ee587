/** The study file: its text, its tables and their options. */
@NullMarked
package org.megmark.study.config;

import org.jspecify.annotations.NullMarked;
