/** The cache of features and analyses, and the checksums that make its keys. */
@NullMarked
package org.megmark.study.cache;

import org.jspecify.annotations.NullMarked;
