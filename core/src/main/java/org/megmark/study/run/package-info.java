/** One run of a study: its analyses, results.json, the report and the output folder. */
@NullMarked
package org.megmark.study.run;

import org.jspecify.annotations.NullMarked;
