/* A stand-in for a VA-API driver. It is software, and says nothing of how any GPU behaves. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <va/va.h>

/* NV12 or P010, with more rows and longer ones than it shows, as on a GPU. */
typedef struct {
  unsigned width, height, pitch, rows;
  bool deep;
  uint8_t *samples;
} Picture;

static inline uint8_t *luma_row(const Picture *picture, unsigned y) {
  return picture->samples + (size_t)y * picture->pitch;
}

static inline uint8_t *chroma_row(const Picture *picture, unsigned y) {
  return luma_row(picture, picture->rows + y);
}

/* A growing bitstream. */
typedef struct {
  uint8_t *bytes;
  size_t bit_count, capacity;
} Bits;

void put_bits(Bits *bits, int count, uint32_t value);
void put_bytes(Bits *bits, const void *bytes, size_t size);
void put_unsigned(Bits *bits, uint32_t value);
void put_signed(Bits *bits, int value);
/* Ends a payload, appends it to an H.264 byte stream as a NAL unit, and frees it. */
void put_unit(Bits *stream, uint8_t header, Bits *payload);

typedef struct Decoder Decoder;
Decoder *decoder_open(VAProfile profile);
void decoder_take(Decoder *decoder, VABufferType type, const void *data, size_t size);
bool decoder_finish(Decoder *decoder, Picture *target);
void decoder_close(Decoder *decoder);

typedef struct Encoder Encoder;
Encoder *encoder_open(void);
void encoder_take(Encoder *encoder, VABufferType type, const void *data, size_t size);
/* Returns the coded picture, which the caller frees, and names the buffer that it is meant for. */
Bits encoder_finish(Encoder *encoder, const Picture *source, VABufferID *coded_buffer);
void encoder_close(Encoder *encoder);
