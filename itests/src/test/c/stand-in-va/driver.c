/*
 * The stand-in driver's side of libva: its profiles, objects and copies.
 *
 * A test plants a fault by writing "STEP NUMBER" to FOLDER/fault. Each context that is made from
 * then on fails at that step of that picture. The steps are submit, end, sync, copy and crash.
 */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <va/va_backend.h>

#include "stand-in.h"

/* So few objects, for all streams together, that a leak soon runs out of them. */
enum { MAX_OBJECTS = 96, MIN_SIDE = 32, MAX_SIDE = 512, UNWRITTEN = 0xEE };

typedef enum { FREE, CONFIG, SURFACE, CONTEXT, BUFFER, IMAGE } Kind;

typedef struct {
  VAProfile profile;
  VAEntrypoint entrypoint;
} Config;

typedef struct {
  Picture picture;
  bool fails_sync, fails_copy;
} Surface;

typedef struct {
  Decoder *decoder;
  Encoder *encoder;
  VASurfaceID target;
  int finished, faulty_picture;
  char faulty_step[16];
} Context;

typedef struct {
  VABufferType type;
  size_t size;
  uint8_t *data;
  VACodedBufferSegment segment;
} Buffer;

/* Its samples belong to its buffer. */
typedef struct {
  Picture picture;
  VABufferID buffer;
} Image;

static struct {
  Kind kind;
  union {
    Config config;
    Surface surface;
    Context context;
    Buffer buffer;
    Image image;
  } as;
} objects[MAX_OBJECTS];

/* Guards which objects exist. Each is then used by one stream. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static const VAProfile PROFILES[] = {VAProfileH264ConstrainedBaseline, VAProfileH264Main,
                                     VAProfileH264High, VAProfileVP9Profile0, VAProfileVP9Profile2};
static const VAImageFormat FORMATS[] = {{VA_FOURCC_NV12, VA_LSB_FIRST, 12},
                                        {VA_FOURCC_P010, VA_LSB_FIRST, 24}};

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static void *create(Kind kind, VAGenericID *id) {
  void *object = NULL;
  pthread_mutex_lock(&lock);
  for (int index = 0; index < MAX_OBJECTS && !object; index++) {
    if (objects[index].kind == FREE) {
      objects[index].kind = kind;
      object = memset(&objects[index].as, 0, sizeof objects[index].as);
      *id = index + 1;
    }
  }
  pthread_mutex_unlock(&lock);
  return object;
}

/* The use of an object that is gone ends the worker, so that no test can miss it. */
static void *find(Kind kind, VAGenericID id) {
  if (id < 1 || id > MAX_OBJECTS || objects[id - 1].kind != kind) {
    fprintf(stderr, "stand-in driver: %u is no object of kind %d\n", id, kind);
    abort();
  }
  return &objects[id - 1].as;
}

static VAStatus destroy(Kind kind, VAGenericID id) {
  find(kind, id);
  pthread_mutex_lock(&lock);
  objects[id - 1].kind = FREE;
  pthread_mutex_unlock(&lock);
  return VA_STATUS_SUCCESS;
}

static bool fails_at(const Context *context, const char *step) {
  return context->finished + 1 == context->faulty_picture && !strcmp(context->faulty_step, step);
}

static VAStatus query_profiles(VADriverContextP va, VAProfile *profiles, int *count) {
  memcpy(profiles, PROFILES, sizeof PROFILES);
  *count = COUNT(PROFILES);
  return VA_STATUS_SUCCESS;
}

static VAStatus query_entrypoints(VADriverContextP va, VAProfile profile, VAEntrypoint *entrypoints,
                                  int *count) {
  for (int index = 0; index < COUNT(PROFILES); index++) {
    if (PROFILES[index] == profile) {
      entrypoints[0] = VAEntrypointVLD;
      entrypoints[1] = VAEntrypointEncSlice;
      *count = profile == VAProfileVP9Profile0 || profile == VAProfileVP9Profile2 ? 1 : 2;
      return VA_STATUS_SUCCESS;
    }
  }
  return VA_STATUS_ERROR_UNSUPPORTED_PROFILE;
}

static uint32_t attribute_of(VAProfile profile, VAConfigAttribType type) {
  switch (type) {
    case VAConfigAttribRTFormat:
      return profile == VAProfileVP9Profile2 ? VA_RT_FORMAT_YUV420_10 : VA_RT_FORMAT_YUV420;
    case VAConfigAttribRateControl:
      return VA_RC_CQP | VA_RC_CBR | VA_RC_VBR;
    case VAConfigAttribEncPackedHeaders:
      return VA_ENC_PACKED_HEADER_SEQUENCE;
    case VAConfigAttribEncMaxRefFrames:
      return 1;
    default:
      return VA_ATTRIB_NOT_SUPPORTED;
  }
}

static VAStatus get_attributes(VADriverContextP va, VAProfile profile, VAEntrypoint entrypoint,
                               VAConfigAttrib *attributes, int count) {
  for (int index = 0; index < count; index++) {
    attributes[index].value = attribute_of(profile, attributes[index].type);
  }
  return VA_STATUS_SUCCESS;
}

static VAStatus create_config(VADriverContextP va, VAProfile profile, VAEntrypoint entrypoint,
                              VAConfigAttrib *attributes, int attribute_count, VAConfigID *id) {
  VAEntrypoint known[2];
  int count;
  if (query_entrypoints(va, profile, known, &count) != VA_STATUS_SUCCESS) {
    return VA_STATUS_ERROR_UNSUPPORTED_PROFILE;
  } else if (entrypoint != known[0] && entrypoint != known[count - 1]) {
    return VA_STATUS_ERROR_UNSUPPORTED_ENTRYPOINT;
  }
  Config *config = create(CONFIG, id);
  if (!config) {
    return VA_STATUS_ERROR_ALLOCATION_FAILED;
  }
  *config = (Config){profile, entrypoint};
  return VA_STATUS_SUCCESS;
}

static VAStatus destroy_config(VADriverContextP va, VAConfigID id) { return destroy(CONFIG, id); }

static VAStatus query_surface_attributes(VADriverContextP va, VAConfigID id,
                                         VASurfaceAttrib *attributes, unsigned *count) {
  const Config *config = find(CONFIG, id);
  const int values[][2] = {
      {VASurfaceAttribPixelFormat, FORMATS[config->profile == VAProfileVP9Profile2].fourcc},
      {VASurfaceAttribMinWidth, MIN_SIDE},
      {VASurfaceAttribMinHeight, MIN_SIDE},
      {VASurfaceAttribMaxWidth, MAX_SIDE},
      {VASurfaceAttribMaxHeight, MAX_SIDE}};
  if (attributes && *count < COUNT(values)) {
    return VA_STATUS_ERROR_MAX_NUM_EXCEEDED;
  }
  *count = COUNT(values);
  for (int index = 0; attributes && index < COUNT(values); index++) {
    attributes[index] = (VASurfaceAttrib){values[index][0], VA_SURFACE_ATTRIB_GETTABLE,
                                          {VAGenericValueTypeInteger, {.i = values[index][1]}}};
  }
  return VA_STATUS_SUCCESS;
}

static size_t size_of(const Picture *picture) {
  return (size_t)picture->pitch * picture->rows * 3 / 2;
}

static Picture new_picture(unsigned width, unsigned height, bool deep) {
  unsigned pitch = ((width << deep) / 128 + 1) * 128;
  Picture picture = {width, height, pitch, (height / 32 + 1) * 32, deep};
  picture.samples = memset(malloc(size_of(&picture)), UNWRITTEN, size_of(&picture));
  return picture;
}

static VAStatus destroy_surfaces(VADriverContextP va, VASurfaceID *ids, int count) {
  for (int index = 0; index < count; index++) {
    free(((Surface *)find(SURFACE, ids[index]))->picture.samples);
    destroy(SURFACE, ids[index]);
  }
  return VA_STATUS_SUCCESS;
}

static VAStatus create_surfaces(VADriverContextP va, unsigned format, unsigned width,
                                unsigned height, VASurfaceID *ids, unsigned count,
                                VASurfaceAttrib *attributes, unsigned attribute_count) {
  if (width > MAX_SIDE || height > MAX_SIDE) {
    return VA_STATUS_ERROR_RESOLUTION_NOT_SUPPORTED;
  }
  for (unsigned index = 0; index < count; index++) {
    Surface *surface = create(SURFACE, &ids[index]);
    if (!surface) {
      destroy_surfaces(va, ids, index);
      return VA_STATUS_ERROR_ALLOCATION_FAILED;
    }
    surface->picture = new_picture(width, height, format == VA_RT_FORMAT_YUV420_10);
  }
  return VA_STATUS_SUCCESS;
}

static VAStatus create_context(VADriverContextP va, VAConfigID config_id, int width, int height,
                               int flags, VASurfaceID *targets, int count, VAContextID *id) {
  const Config *config = find(CONFIG, config_id);
  Context *context = create(CONTEXT, id);
  if (!context) {
    return VA_STATUS_ERROR_ALLOCATION_FAILED;
  } else if (config->entrypoint == VAEntrypointVLD) {
    context->decoder = decoder_open(config->profile);
  } else {
    context->encoder = encoder_open();
  }
  FILE *fault = fopen(FOLDER "/fault", "r");
  if (fault) {
    if (fscanf(fault, "%15s %d", context->faulty_step, &context->faulty_picture) != 2) {
      abort();
    }
    fclose(fault);
  }
  return VA_STATUS_SUCCESS;
}

static VAStatus destroy_context(VADriverContextP va, VAContextID id) {
  Context *context = find(CONTEXT, id);
  context->decoder ? decoder_close(context->decoder) : encoder_close(context->encoder);
  return destroy(CONTEXT, id);
}

static VAStatus create_buffer(VADriverContextP va, VAContextID context_id, VABufferType type,
                              unsigned size, unsigned count, void *data, VABufferID *id) {
  Context *context = find(CONTEXT, context_id);
  if (type == VASliceDataBufferType && fails_at(context, "submit")) {
    context->faulty_picture = 0;
    return VA_STATUS_ERROR_ALLOCATION_FAILED;
  }
  Buffer *buffer = create(BUFFER, id);
  if (!buffer) {
    return VA_STATUS_ERROR_ALLOCATION_FAILED;
  }
  *buffer = (Buffer){type, (size_t)size * count, malloc((size_t)size * count)};
  if (data) {
    memcpy(buffer->data, data, buffer->size);
  }
  return VA_STATUS_SUCCESS;
}

static VAStatus map_buffer(VADriverContextP va, VABufferID id, void **address) {
  Buffer *buffer = find(BUFFER, id);
  *address = buffer->type == VAEncCodedBufferType ? (void *)&buffer->segment : buffer->data;
  return VA_STATUS_SUCCESS;
}

static VAStatus unmap_buffer(VADriverContextP va, VABufferID id) {
  find(BUFFER, id);
  return VA_STATUS_SUCCESS;
}

static VAStatus destroy_buffer(VADriverContextP va, VABufferID id) {
  free(((Buffer *)find(BUFFER, id))->data);
  return destroy(BUFFER, id);
}

static VAStatus begin_picture(VADriverContextP va, VAContextID id, VASurfaceID target) {
  ((Context *)find(CONTEXT, id))->target = target;
  return VA_STATUS_SUCCESS;
}

static VAStatus render_picture(VADriverContextP va, VAContextID id, VABufferID *ids, int count) {
  Context *context = find(CONTEXT, id);
  for (int index = 0; index < count; index++) {
    const Buffer *buffer = find(BUFFER, ids[index]);
    context->decoder ? decoder_take(context->decoder, buffer->type, buffer->data, buffer->size)
                     : encoder_take(context->encoder, buffer->type, buffer->data, buffer->size);
  }
  return VA_STATUS_SUCCESS;
}

static bool encode(Encoder *encoder, const Picture *source) {
  VABufferID id;
  Bits coded = encoder_finish(encoder, source, &id);
  Buffer *buffer = find(BUFFER, id);
  size_t size = coded.bit_count / 8;
  bool fits = size <= buffer->size;
  if (fits) {
    buffer->segment =
        (VACodedBufferSegment){.size = size, .buf = memcpy(buffer->data, coded.bytes, size)};
  }
  free(coded.bytes);
  return fits;
}

static VAStatus end_picture(VADriverContextP va, VAContextID id) {
  Context *context = find(CONTEXT, id);
  Surface *surface = find(SURFACE, context->target);
  if (fails_at(context, "crash")) {
    abort();
  }
  bool done = context->decoder ? decoder_finish(context->decoder, &surface->picture)
                               : encode(context->encoder, &surface->picture);
  bool fails = fails_at(context, "end");
  surface->fails_sync = fails_at(context, "sync");
  surface->fails_copy = fails_at(context, "copy");
  if (fails || surface->fails_sync) {
    memset(surface->picture.samples, UNWRITTEN, size_of(&surface->picture));
  }
  context->finished++;
  return done && !fails ? VA_STATUS_SUCCESS : VA_STATUS_ERROR_OPERATION_FAILED;
}

static VAStatus sync_surface(VADriverContextP va, VASurfaceID id) {
  const Surface *surface = find(SURFACE, id);
  return surface->fails_sync ? VA_STATUS_ERROR_DECODING_ERROR : VA_STATUS_SUCCESS;
}

static VAStatus query_image_formats(VADriverContextP va, VAImageFormat *formats, int *count) {
  memcpy(formats, FORMATS, sizeof FORMATS);
  *count = COUNT(FORMATS);
  return VA_STATUS_SUCCESS;
}

static VAStatus create_image(VADriverContextP va, VAImageFormat *format, int width, int height,
                             VAImage *described) {
  VAImageID id;
  Image *image = create(IMAGE, &id);
  Buffer *buffer = image ? create(BUFFER, &image->buffer) : NULL;
  if (!buffer) {
    return VA_STATUS_ERROR_ALLOCATION_FAILED;
  }
  Picture picture = image->picture = new_picture(width, height, format->fourcc == VA_FOURCC_P010);
  *buffer = (Buffer){VAImageBufferType, size_of(&picture), picture.samples};
  *described = (VAImage){id, *format, image->buffer, width, height, buffer->size, .num_planes = 2,
                         .pitches = {picture.pitch, picture.pitch},
                         .offsets = {0, picture.pitch * picture.rows}};
  return VA_STATUS_SUCCESS;
}

static VAStatus destroy_image(VADriverContextP va, VAImageID id) {
  destroy_buffer(va, ((Image *)find(IMAGE, id))->buffer);
  return destroy(IMAGE, id);
}

static VAStatus copy(const Picture *to, const Picture *from, unsigned width, unsigned height) {
  if (to->deep != from->deep || width > to->width || width > from->width || height > to->height
      || height > from->height) {
    return VA_STATUS_ERROR_INVALID_PARAMETER;
  }
  for (unsigned y = 0; y < height; y++) {
    memcpy(luma_row(to, y), luma_row(from, y), width << to->deep);
    memcpy(chroma_row(to, y / 2), chroma_row(from, y / 2), (width + width % 2) << to->deep);
  }
  return VA_STATUS_SUCCESS;
}

static VAStatus get_image(VADriverContextP va, VASurfaceID surface_id, int x, int y, unsigned width,
                          unsigned height, VAImageID image_id) {
  const Surface *surface = find(SURFACE, surface_id);
  const Image *image = find(IMAGE, image_id);
  return x || y || surface->fails_copy ? VA_STATUS_ERROR_OPERATION_FAILED
                                       : copy(&image->picture, &surface->picture, width, height);
}

static VAStatus put_image(VADriverContextP va, VASurfaceID surface_id, VAImageID image_id, int x,
                          int y, unsigned width, unsigned height, int to_x, int to_y,
                          unsigned to_width, unsigned to_height) {
  const Surface *surface = find(SURFACE, surface_id);
  const Image *image = find(IMAGE, image_id);
  return x || y || to_x || to_y || width != to_width || height != to_height
             ? VA_STATUS_ERROR_OPERATION_FAILED
             : copy(&surface->picture, &image->picture, width, height);
}

static VAStatus terminate(VADriverContextP va) { return VA_STATUS_SUCCESS; }

static VAStatus unimplemented(void) { return VA_STATUS_ERROR_UNIMPLEMENTED; }

VAStatus __vaDriverInit_1_0(VADriverContextP va) {
  va->str_vendor = "Cordon's stand-in driver";
  va->max_profiles = COUNT(PROFILES);
  va->max_image_formats = COUNT(FORMATS);
  va->max_entrypoints = 2;
  va->max_attributes = va->max_subpic_formats = va->max_display_attributes = 1;
  /* libva refuses a driver that lacks any of its first entries. */
  void *absent = unimplemented;
  *va->vtable = (struct VADriverVTable){
      .vaTerminate = terminate,
      .vaQueryConfigProfiles = query_profiles,
      .vaQueryConfigEntrypoints = query_entrypoints,
      .vaGetConfigAttributes = get_attributes,
      .vaCreateConfig = create_config,
      .vaDestroyConfig = destroy_config,
      .vaQuerySurfaceAttributes = query_surface_attributes,
      .vaCreateSurfaces2 = create_surfaces,
      .vaDestroySurfaces = destroy_surfaces,
      .vaCreateContext = create_context,
      .vaDestroyContext = destroy_context,
      .vaCreateBuffer = create_buffer,
      .vaMapBuffer = map_buffer,
      .vaUnmapBuffer = unmap_buffer,
      .vaDestroyBuffer = destroy_buffer,
      .vaBeginPicture = begin_picture,
      .vaRenderPicture = render_picture,
      .vaEndPicture = end_picture,
      .vaSyncSurface = sync_surface,
      .vaQueryImageFormats = query_image_formats,
      .vaCreateImage = create_image,
      .vaDestroyImage = destroy_image,
      .vaGetImage = get_image,
      .vaPutImage = put_image,
      .vaQueryConfigAttributes = absent,
      .vaCreateSurfaces = absent,
      .vaBufferSetNumElements = absent,
      .vaQuerySurfaceStatus = absent,
      .vaDeriveImage = absent,
      .vaSetImagePalette = absent,
      .vaQuerySubpictureFormats = absent,
      .vaCreateSubpicture = absent,
      .vaDestroySubpicture = absent,
      .vaSetSubpictureImage = absent,
      .vaSetSubpictureChromakey = absent,
      .vaSetSubpictureGlobalAlpha = absent,
      .vaAssociateSubpicture = absent,
      .vaDeassociateSubpicture = absent,
      .vaQueryDisplayAttributes = absent,
      .vaGetDisplayAttributes = absent,
      .vaSetDisplayAttributes = absent};
  return VA_STATUS_SUCCESS;
}
