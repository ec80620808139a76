#include <stddef.h>
#include <stdint.h>

/* The mu-law of ITU-T G.711: a sign, three bits of exponent and four of mantissa, all inverted. */
void mulaw_expand(const uint8_t *codes, int16_t *samples, size_t count) {
  for (size_t at = 0; at < count; at++) {
    int exponent = (~codes[at] >> 4) & 7;
    int mantissa = ~codes[at] & 15;
    int magnitude = 4 * (((2 * mantissa + 33) << exponent) - 33);
    samples[at] = (int16_t) (codes[at] & 0x80 ? magnitude : -magnitude);
  }
}
