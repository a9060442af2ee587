package org.megmark.format.fif;

import java.util.List;
import org.megmark.recording.HeadPoint.Kind;

/** The numbers that the FIF dictionary gives to blocks, tags, types and values. */
final class Fiff {
  private Fiff() {}

  /** Kinds of block. */
  static final class Block {
    static final int MEASUREMENT = 100;
    static final int INFO = 101;
    static final int RAW = 102;
    static final int DIGITISED = 107;
    static final int HPI_MEASUREMENT = 108;
    static final int HPI_COIL = 110;
    static final int CONTINUOUS = 112;
    static final int CHANNEL = 113;
    static final int LINK = 118;
    static final int SHIELDED_RAW = 119;
    static final int PROJECTORS = 313;
    static final int PROJECTOR = 314;
    static final int NAMED_MATRIX = 357;
    static final int BAD_CHANNELS = 359;
    static final int COMPENSATIONS = 370;
    static final int COMPENSATION = 371;
    static final int CROSSTALK = 501;
    static final int SSS = 502;
    static final int FINE_CALIBRATION = 503;
    static final int TSSS = 504;
    static final int HISTORY = 900;
    static final int HISTORY_RECORD = 901;
    static final int ROOT = 999;
    static final int ANNOTATIONS = 3810;

    private Block() {}
  }

  /** Kinds of tag. */
  static final class Tag {
    static final int NAME = 233;
    static final int FILE_ID = 100;
    static final int DIRECTORY_POINTER = 101;
    static final int DIRECTORY = 102;
    static final int BLOCK_ID = 103;
    static final int BLOCK_START = 104;
    static final int BLOCK_END = 105;
    static final int FREE_LIST = 106;
    static final int NOTHING = 108;
    static final int PARENT_BLOCK_ID = 110;
    static final int CREATOR = 113;
    static final int LINK_ROLE = 115;
    static final int LINK_NUMBER = 117;
    static final int LINK_NAME = 118;
    static final int CHANNEL_COUNT = 200;
    static final int RATE = 201;
    static final int DATA_PACK = 202;
    static final int CHANNEL = 203;
    static final int DATE = 204;
    static final int COMMENT = 206;
    static final int FIRST_SAMPLE = 208;
    static final int POINT = 213;
    static final int HPI_COIL_COUNT = 216;
    static final int LOW_PASS = 219;
    static final int TRANSFORM = 222;
    static final int HIGH_PASS = 223;
    static final int POINT_STRING = 234;
    static final int MAINS = 235;
    static final int HPI_FREQUENCY = 236;
    static final int HPI_NUMBER = 245;
    static final int CHANNEL_KIND = 252;
    static final int CHANNEL_RANGE = 253;
    static final int CHANNEL_CALIBRATION = 254;
    static final int CHANNEL_LOCATION = 255;
    static final int CHANNEL_UNIT = 256;
    static final int CHANNEL_NAME = 258;
    static final int SSS_FRAME = 263;
    static final int SSS_JOB = 264;
    static final int SSS_ORIGIN = 265;
    static final int SSS_INTERNAL = 266;
    static final int SSS_EXTERNAL = 267;
    static final int SSS_CHANNELS = 268;
    static final int SSS_COMPONENTS = 269;
    static final int TSSS_CORRELATION = 272;
    static final int SSS_FREE = 278;
    static final int TSSS_WINDOW = 279;
    static final int BUFFER = 300;
    static final int SKIP_BUFFERS = 301;
    static final int SKIP_SAMPLES = 303;
    static final int CHANNEL_COIL = 350;
    static final int PROJECTOR_KIND = 3411;
    static final int PROJECTOR_COUNT = 3414;
    static final int PROJECTOR_VECTORS = 3415;
    static final int PROJECTOR_CHANNELS = 3417;
    static final int ROW_NAMES = 3502;
    static final int COLUMN_NAMES = 3503;
    static final int ROWS = 3504;
    static final int COLUMNS = 3505;
    static final int FRAME = 3506;
    static final int CHANNEL_NAMES = 3507;
    static final int PROJECTOR_APPLIED = 3560;
    static final int ONSETS = 3568;
    static final int ENDS = 3569;
    static final int COMPENSATION_KIND = 3580;
    static final int COMPENSATION_WEIGHTS = 3581;
    static final int COMPENSATION_CALIBRATED = 3582;
    static final int ANNOTATION_CHANNELS = 3801;

    private Tag() {}
  }

  /** Types of a tag's content. A matrix has its coding in the upper half. */
  static final class Type {
    static final int VOID = 0;
    static final int INT = 3;
    static final int FLOAT = 4;
    static final int DOUBLE = 5;
    static final int STRING = 10;
    static final int CHANNEL = 30;
    static final int ID = 31;
    static final int POINT = 33;
    static final int TRANSFORM = 35;
    static final int DENSE = 0x4000;
    static final int SPARSE_BY_COLUMN = 0x4010;
    static final int SPARSE_BY_ROW = 0x4020;

    private Type() {}
  }

  static final int TAG_HEADER_BYTES = 16;
  static final int PREVIOUS_FILE = 1;
  static final int NEXT_FILE = 2;

  /** The microseconds of a date that was erased; its seconds are 0. */
  static final int NO_DATE = Integer.MAX_VALUE;

  /** "G0BR" as four bytes; a CTF compensation's grade goes in the second. */
  static final int GRADE_ZERO = 0x47304252;

  /** Kinds of digitised point, numbered from 1. */
  static final List<Kind> POINT_KINDS =
      List.of(Kind.LANDMARK, Kind.HEAD_COIL, Kind.ELECTRODE, Kind.SHAPE);

  /** What stands for a colon inside one name of a list. */
  static final String COLON = "{COLON}";
}
