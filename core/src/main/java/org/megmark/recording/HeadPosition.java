package org.megmark.recording;

import org.megmark.numeric.Affine;

/** The device-to-head transform from a time on, in seconds from the first stored sample. */
public record HeadPosition(double timeS, Affine deviceToHead, double goodness) {}
