/* Writes H.264's syntax elements (7.2, 9.1) and NAL units (7.3.1, B.1). */
#include <stdlib.h>
#include <string.h>

#include "stand-in.h"

static void reserve(Bits *bits, size_t more_bytes) {
  size_t needed = bits->bit_count / 8 + more_bytes + 1;
  if (needed > bits->capacity) {
    bits->bytes = realloc(bits->bytes, 2 * needed);
    memset(bits->bytes + bits->capacity, 0, 2 * needed - bits->capacity);
    bits->capacity = 2 * needed;
  }
}

void put_bits(Bits *bits, int count, uint32_t value) {
  reserve(bits, sizeof value);
  for (int bit = count - 1; bit >= 0; bit--, bits->bit_count++) {
    bits->bytes[bits->bit_count / 8] |= (value >> bit & 1) << (7 - bits->bit_count % 8);
  }
}

/* Starts at the next whole byte. */
void put_bytes(Bits *bits, const void *bytes, size_t size) {
  reserve(bits, size + 1);
  size_t at = (bits->bit_count + 7) / 8;
  memcpy(bits->bytes + at, bytes, size);
  bits->bit_count = 8 * (at + size);
}

void put_unsigned(Bits *bits, uint32_t value) {
  int length = 32 - __builtin_clz(value + 1);
  put_bits(bits, length - 1, 0);
  put_bits(bits, length, value + 1);
}

void put_signed(Bits *bits, int value) {
  put_unsigned(bits, value > 0 ? 2 * value - 1 : -2 * value);
}

void put_unit(Bits *stream, uint8_t header, Bits *payload) {
  put_bits(payload, 1, 1);
  put_bytes(stream, (uint8_t[]){0, 0, 0, 1, header}, 5);
  size_t size = (payload->bit_count + 7) / 8, from = 0;
  for (size_t at = 0, zeros = 0; at < size; at++) {
    if (zeros >= 2 && payload->bytes[at] <= 3) {
      put_bytes(stream, payload->bytes + from, at - from);
      put_bits(stream, 8, 3);
      from = at;
      zeros = 0;
    }
    zeros = payload->bytes[at] == 0 ? zeros + 1 : 0;
  }
  put_bytes(stream, payload->bytes + from, size - from);
  free(payload->bytes);
  *payload = (Bits){0};
}
