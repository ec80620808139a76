/*
 * The stand-in's decoder, for H.264 and VP9. It puts a bitstream together again from what VA-API
 * hands it, and has the system's libavcodec decode that. So each surface has a known content: the
 * exact picture, at its coded size.
 */
#include <libavcodec/avcodec.h>
#include <stdlib.h>
#include <string.h>

#include "stand-in.h"

struct Decoder {
  bool is_avc;
  AVCodecContext *codec;
  /* The picture that is being decoded, which is not the one that is due to be shown. */
  AVFrame *current;
  VAPictureParameterBufferH264 picture;
  VASliceParameterBufferH264 slice;
  Bits stream;
};

static int note_current(AVCodecContext *codec, AVFrame *frame, int flags) {
  Decoder *decoder = codec->opaque;
  int status = avcodec_default_get_buffer2(codec, frame, flags);
  av_frame_unref(decoder->current);
  return status < 0 ? status : av_frame_ref(decoder->current, frame);
}

Decoder *decoder_open(VAProfile profile) {
  Decoder *decoder = calloc(1, sizeof *decoder);
  decoder->is_avc = profile != VAProfileVP9Profile0 && profile != VAProfileVP9Profile2;
  decoder->current = av_frame_alloc();
  decoder->codec = avcodec_alloc_context3(
      avcodec_find_decoder(decoder->is_avc ? AV_CODEC_ID_H264 : AV_CODEC_ID_VP9));
  decoder->codec->opaque = decoder;
  decoder->codec->get_buffer2 = note_current;
  decoder->codec->thread_type = 0;
  if (avcodec_open2(decoder->codec, NULL, NULL) < 0) {
    abort();
  }
  return decoder;
}

/* 7.3.2.1.1, as High profile. Order counts of type 1 and scaling lists are left out. */
static void put_sequence_parameters(Decoder *decoder) {
  const VAPictureParameterBufferH264 *picture = &decoder->picture;
  typeof(picture->seq_fields.bits) fields = picture->seq_fields.bits;
  Bits set = {0};
  put_bits(&set, 24, 100 << 16 | 52);
  put_unsigned(&set, 0); /* its id */
  put_unsigned(&set, fields.chroma_format_idc);
  put_unsigned(&set, picture->bit_depth_luma_minus8);
  put_unsigned(&set, picture->bit_depth_chroma_minus8);
  put_bits(&set, 2, 0); /* not lossless, no scaling lists */
  put_unsigned(&set, fields.log2_max_frame_num_minus4);
  put_unsigned(&set, fields.pic_order_cnt_type);
  if (fields.pic_order_cnt_type == 0) {
    put_unsigned(&set, fields.log2_max_pic_order_cnt_lsb_minus4);
  }
  put_unsigned(&set, picture->num_ref_frames);
  put_bits(&set, 1, fields.gaps_in_frame_num_value_allowed_flag);
  put_unsigned(&set, picture->picture_width_in_mbs_minus1);
  put_unsigned(&set, picture->picture_height_in_mbs_minus1 >> !fields.frame_mbs_only_flag);
  put_bits(&set, 1, fields.frame_mbs_only_flag);
  if (!fields.frame_mbs_only_flag) {
    put_bits(&set, 1, fields.mb_adaptive_frame_field_flag);
  }
  put_bits(&set, 1, fields.direct_8x8_inference_flag);
  put_bits(&set, 2, 0); /* no cropping, no usability information */
  put_unit(&decoder->stream, 0x67, &set);
}

static unsigned read_unsigned(const uint8_t *bytes, unsigned *at) {
  unsigned zeros = 0, value = 0;
  for (; !(bytes[*at / 8] >> (7 - *at % 8) & 1); ++*at) {
    zeros++;
  }
  for (unsigned bit = 0; bit <= zeros; bit++, ++*at) {
    value = value << 1 | (bytes[*at / 8] >> (7 - *at % 8) & 1);
  }
  return value - 1;
}

/* 7.3.2.2. VA-API has no default counts of references, so those of the first slice serve. */
static void put_picture_parameters(Decoder *decoder, const uint8_t *first_slice) {
  const VAPictureParameterBufferH264 *picture = &decoder->picture;
  typeof(picture->pic_fields.bits) fields = picture->pic_fields.bits;
  unsigned at = 8;
  read_unsigned(first_slice, &at); /* first_mb_in_slice */
  read_unsigned(first_slice, &at); /* slice_type */
  Bits set = {0};
  put_unsigned(&set, read_unsigned(first_slice, &at));
  put_unsigned(&set, 0); /* the sequence's id */
  put_bits(&set, 1, fields.entropy_coding_mode_flag);
  put_bits(&set, 1, fields.pic_order_present_flag);
  put_unsigned(&set, 0); /* one slice group */
  put_unsigned(&set, decoder->slice.num_ref_idx_l0_active_minus1);
  put_unsigned(&set, decoder->slice.num_ref_idx_l1_active_minus1);
  put_bits(&set, 1, fields.weighted_pred_flag);
  put_bits(&set, 2, fields.weighted_bipred_idc);
  put_signed(&set, picture->pic_init_qp_minus26);
  put_signed(&set, picture->pic_init_qs_minus26);
  put_signed(&set, picture->chroma_qp_index_offset);
  put_bits(&set, 1, fields.deblocking_filter_control_present_flag);
  put_bits(&set, 1, fields.constrained_intra_pred_flag);
  put_bits(&set, 1, fields.redundant_pic_cnt_present_flag);
  put_bits(&set, 1, fields.transform_8x8_mode_flag);
  put_bits(&set, 1, 0); /* no scaling lists */
  put_signed(&set, picture->second_chroma_qp_index_offset);
  put_unit(&decoder->stream, 0x68, &set);
}

void decoder_take(Decoder *decoder, VABufferType type, const void *data, size_t size) {
  if (type == VASliceDataBufferType) {
    if (decoder->is_avc && decoder->stream.bit_count == 0) {
      put_sequence_parameters(decoder);
      put_picture_parameters(decoder, data);
    }
    put_bytes(&decoder->stream, "\0\0\1", decoder->is_avc ? 3 : 0);
    put_bytes(&decoder->stream, data, size);
  } else if (decoder->is_avc && type == VAPictureParameterBufferType) {
    memcpy(&decoder->picture, data, sizeof decoder->picture);
  } else if (decoder->is_avc && type == VASliceParameterBufferType) {
    memcpy(&decoder->slice, data, sizeof decoder->slice);
  }
}

/* Copies every sample of a row to each step'th place. P010 has its bits at the top. */
static void spread(uint8_t *to, int first, int step, const uint8_t *from, int count, bool deep) {
  for (int x = 0; x < count; x++) {
    if (deep) {
      ((uint16_t *)to)[first + step * x] = ((const uint16_t *)from)[x] << 6;
    } else {
      to[first + step * x] = from[x];
    }
  }
}

bool decoder_finish(Decoder *decoder, Picture *target) {
  AVPacket *packet = av_packet_alloc();
  bool decoded = decoder->stream.bit_count > 0
                 && av_new_packet(packet, decoder->stream.bit_count / 8) == 0;
  if (decoded) {
    memcpy(packet->data, decoder->stream.bytes, packet->size);
    decoded = avcodec_send_packet(decoder->codec, packet) == 0;
  }
  av_packet_free(&packet);
  free(decoder->stream.bytes);
  decoder->stream = (Bits){0};
  AVFrame *shown = av_frame_alloc();
  while (avcodec_receive_frame(decoder->codec, shown) == 0) {
  }
  av_frame_free(&shown);

  const AVFrame *frame = decoder->current;
  if (!decoded || frame->width > target->width || frame->height > target->height
      || frame->format != (target->deep ? AV_PIX_FMT_YUV420P10 : AV_PIX_FMT_YUV420P)) {
    return false;
  }
  for (int y = 0; y < frame->height; y++) {
    spread(luma_row(target, y), 0, 1, frame->data[0] + y * frame->linesize[0], frame->width,
           target->deep);
  }
  for (int plane = 1; plane <= 2; plane++) {
    for (int y = 0; y < (frame->height + 1) / 2; y++) {
      spread(chroma_row(target, y), plane - 1, 2, frame->data[plane] + y * frame->linesize[plane],
             (frame->width + 1) / 2, target->deep);
    }
  }
  return true;
}

void decoder_close(Decoder *decoder) {
  avcodec_free_context(&decoder->codec);
  av_frame_free(&decoder->current);
  free(decoder->stream.bytes);
  free(decoder);
}
