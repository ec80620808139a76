/*
 * The stand-in's H.264 encoder. Every macroblock is I_PCM, so its output decodes to exactly what
 * was uploaded. It keeps no bitrate, but notes in each key frame which one it was asked for.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stand-in.h"

/* The caller's own picture parameter set has the id 0, and may ask for CABAC. */
enum { OWN_SET_ID = 1, ALL_SLICES_INTRA = 7, I_PCM = 25, USER_DATA = 5 };

struct Encoder {
  VAEncSequenceParameterBufferH264 sequence;
  VAEncPictureParameterBufferH264 picture;
  VAEncSliceParameterBufferH264 slice;
  Bits stream;
};

Encoder *encoder_open(void) { return calloc(1, sizeof(Encoder)); }

void encoder_take(Encoder *encoder, VABufferType type, const void *data, size_t size) {
  if (type == VAEncSequenceParameterBufferType) {
    memcpy(&encoder->sequence, data, sizeof encoder->sequence);
  } else if (type == VAEncPictureParameterBufferType) {
    memcpy(&encoder->picture, data, sizeof encoder->picture);
  } else if (type == VAEncSliceParameterBufferType) {
    memcpy(&encoder->slice, data, sizeof encoder->slice);
  } else if (type == VAEncPackedHeaderDataBufferType) {
    put_bytes(&encoder->stream, data, size);
  }
}

static void put_picture_parameters(Encoder *encoder) {
  Bits set = {0};
  put_unsigned(&set, OWN_SET_ID);
  put_unsigned(&set, encoder->sequence.seq_parameter_set_id);
  /* CAVLC, with every count, offset and flag at 0. */
  put_bits(&set, 14, 0b00111000111000);
  put_unit(&encoder->stream, 0x68, &set);
}

static void put_note_of_bitrate(Encoder *encoder) {
  char note[64];
  int size = snprintf(note, sizeof note, "stand-in driver: %u bits/s.",
                      encoder->sequence.bits_per_second);
  Bits message = {0};
  put_bits(&message, 16, USER_DATA << 8 | size);
  put_bytes(&message, note, size);
  put_unit(&encoder->stream, 0x06, &message);
}

static void put_macroblock(Bits *slice, const Picture *source, unsigned left, unsigned top) {
  put_unsigned(slice, I_PCM);
  for (unsigned y = 0; y < 16; y++) {
    put_bytes(slice, luma_row(source, top + y) + left, 16);
  }
  uint8_t chroma[2][8][8];
  for (unsigned y = 0; y < 8; y++) {
    for (unsigned x = 0; x < 16; x++) {
      chroma[x % 2][y][x / 2] = chroma_row(source, top / 2 + y)[left + x];
    }
  }
  put_bytes(slice, chroma, sizeof chroma);
}

Bits encoder_finish(Encoder *encoder, const Picture *source, VABufferID *coded_buffer) {
  typeof(encoder->sequence.seq_fields.bits) sequence = encoder->sequence.seq_fields.bits;
  typeof(encoder->picture.pic_fields.bits) picture = encoder->picture.pic_fields.bits;
  if (picture.idr_pic_flag) {
    put_picture_parameters(encoder);
    put_note_of_bitrate(encoder);
  }
  /* 7.3.3 */
  Bits slice = {0};
  put_unsigned(&slice, 0); /* its first macroblock */
  put_unsigned(&slice, ALL_SLICES_INTRA);
  put_unsigned(&slice, OWN_SET_ID);
  put_bits(&slice, sequence.log2_max_frame_num_minus4 + 4, encoder->picture.frame_num);
  if (picture.idr_pic_flag) {
    put_unsigned(&slice, encoder->slice.idr_pic_id);
  }
  if (sequence.pic_order_cnt_type == 0) {
    put_bits(&slice, sequence.log2_max_pic_order_cnt_lsb_minus4 + 4,
             encoder->slice.pic_order_cnt_lsb);
  }
  if (picture.reference_pic_flag) {
    put_bits(&slice, picture.idr_pic_flag ? 2 : 1, 0); /* the usual marking of references */
  }
  put_signed(&slice, 0); /* slice_qp_delta */
  for (unsigned y = 0; y < encoder->sequence.picture_height_in_mbs; y++) {
    for (unsigned x = 0; x < encoder->sequence.picture_width_in_mbs; x++) {
      put_macroblock(&slice, source, 16 * x, 16 * y);
    }
  }
  uint8_t header = (picture.reference_pic_flag ? 0x60 : 0) | (picture.idr_pic_flag ? 5 : 1);
  put_unit(&encoder->stream, header, &slice);

  Bits coded = encoder->stream;
  encoder->stream = (Bits){0};
  *coded_buffer = encoder->picture.coded_buf;
  return coded;
}

void encoder_close(Encoder *encoder) {
  free(encoder->stream.bytes);
  free(encoder);
}
