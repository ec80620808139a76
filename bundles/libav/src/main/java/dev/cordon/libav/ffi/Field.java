package dev.cordon.libav.ffi;

/**
 * The members of FFmpeg's structs that Cordon touches. A name is the struct's, then the member's.
 */
public enum Field {
  BSF_PAR_IN(24),
  BSF_PAR_OUT(32),
  BSF_TIME_BASE_IN(40),
  BUFFER_DATA(8),
  CODEC_ID(20),
  CODEC_CAPABILITIES(24),
  CONTEXT_OPAQUE(48),
  CONTEXT_TIME_BASE(84),
  CONTEXT_PKT_TIMEBASE(92),
  CONTEXT_FRAME_SIZE(376),
  CONTEXT_GET_BUFFER2(408),
  DESCRIPTOR_ID(0),
  ENTRY_KEY(0),
  ENTRY_VALUE(8),
  FORMAT_PB(32),
  FORMAT_NB_STREAMS(44),
  FORMAT_STREAMS(48),
  FORMAT_START_TIME(96),
  FORMAT_DURATION(104),
  FORMAT_BIT_RATE(112),
  FORMAT_METADATA(192),
  FORMAT_IO_OPEN(448),
  FORMAT_IO_CLOSE2(456),
  FRAME_DATA(0),
  FRAME_LINESIZE(64),
  FRAME_EXTENDED_DATA(96),
  FRAME_WIDTH(104),
  FRAME_HEIGHT(108),
  FRAME_NB_SAMPLES(112),
  FRAME_FORMAT(116),
  FRAME_PICT_TYPE(120),
  FRAME_SAMPLE_ASPECT_RATIO(124),
  FRAME_PTS(136),
  FRAME_SAMPLE_RATE(180),
  FRAME_BUF(184),
  FRAME_FLAGS(276),
  FRAME_COLOR_RANGE(280),
  FRAME_COLOR_PRIMARIES(284),
  FRAME_COLOR_TRC(288),
  FRAME_COLORSPACE(292),
  FRAME_BEST_EFFORT_TIMESTAMP(304),
  FRAME_DECODE_ERROR_FLAGS(320),
  FRAME_CH_LAYOUT(384),
  FRAME_DURATION(408),
  INPUT_NAME(0),
  IO_BUFFER(8),
  IO_OPAQUE(40),
  IO_SEEKABLE(144),
  LAYOUT_ORDER(0),
  LAYOUT_NB_CHANNELS(4),
  LAYOUT_MASK(8),
  PACKET_PTS(8),
  PACKET_DTS(16),
  PACKET_DATA(24),
  PACKET_SIZE(32),
  PACKET_STREAM_INDEX(36),
  PACKET_FLAGS(40),
  PACKET_SIDE_DATA(48),
  PACKET_SIDE_DATA_ELEMS(56),
  PACKET_DURATION(64),
  PACKET_POS(72),
  PAR_CODEC_TYPE(0),
  PAR_CODEC_ID(4),
  PAR_EXTRADATA(16),
  PAR_EXTRADATA_SIZE(24),
  PAR_CODED_SIDE_DATA(32),
  PAR_NB_CODED_SIDE_DATA(40),
  PAR_FORMAT(44),
  PAR_BIT_RATE(48),
  PAR_BITS_PER_RAW_SAMPLE(60),
  PAR_PROFILE(64),
  PAR_LEVEL(68),
  PAR_WIDTH(72),
  PAR_HEIGHT(76),
  PAR_SAMPLE_ASPECT_RATIO(80),
  PAR_FRAMERATE(88),
  PAR_COLOR_RANGE(100),
  PAR_COLOR_PRIMARIES(104),
  PAR_COLOR_TRC(108),
  PAR_COLOR_SPACE(112),
  PAR_VIDEO_DELAY(120),
  PAR_CH_LAYOUT(128),
  PAR_SAMPLE_RATE(152),
  PAR_FRAME_SIZE(160),
  PAR_INITIAL_PADDING(164),
  PAR_SEEK_PREROLL(172),
  SIDE_DATA(0),
  SIDE_SIZE(8),
  STREAM_CODECPAR(16),
  STREAM_TIME_BASE(32),
  STREAM_DURATION(48),
  STREAM_DISPOSITION(64),
  STREAM_DISCARD(68),
  STREAM_SAMPLE_ASPECT_RATIO(72),
  STREAM_METADATA(80),
  STREAM_AVG_FRAME_RATE(88);

  private final int offsetBytes;

  Field(int offsetBytes) {
    this.offsetBytes = offsetBytes;
  }

  /** Returns the address of this member of a struct. */
  public long in(long struct) {
    return struct + offsetBytes;
  }

  public int getInt(long struct) {
    return Memory.getInt(in(struct));
  }

  public void setInt(long struct, int value) {
    Memory.setInt(in(struct), value);
  }

  /** Reads 64 bits: a number, a pointer or a {@link Rational}. */
  public long get(long struct) {
    return Memory.get(in(struct));
  }

  public void set(long struct, long value) {
    Memory.set(in(struct), value);
  }
}
