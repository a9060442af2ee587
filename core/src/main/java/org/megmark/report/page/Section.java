package org.megmark.report.page;

/** One section of a page, filled from top to bottom. */
public final class Section {}
