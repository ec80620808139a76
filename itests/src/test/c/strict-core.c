/*
 * A stand-in for an OpenMAX IL core, which aborts at any call that the specification forbids. Its one
 * component "decodes" packets of three bytes (width, height, brightness) to padded, cropped NV12. It
 * holds one picture back, and asks for new buffers whenever the size changes.
 */
#include <OMX_Component.h>
#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { IN = 200, OUT = 201, BUFFERS = 3, BORDER = 2, PADDING = 12 };
typedef OMX_BUFFERHEADERTYPE Header;
typedef struct { Header *held[BUFFERS]; int held_count, allocated; } Port;
typedef struct { int present; OMX_U8 bytes[3]; OMX_TICKS time; } Picture;
typedef struct {
  OMX_COMPONENTTYPE base;
  OMX_CALLBACKTYPE callbacks;
  OMX_PTR app;
  OMX_STATETYPE state, target;
  enum { ENABLED, STALE, DISABLING, DISABLED, ENABLING } output;
  Port in, out;
  int width, height;
  Picture waiting;
} Decoder;

#define CHECK(pointer) assert((pointer)->nSize == sizeof *(pointer) && (pointer)->nVersion.s.nVersionMinor == 1)

static int stride(Decoder *d) { return d->width + BORDER + PADDING; }
static int slice(Decoder *d) { return d->height + BORDER + PADDING; }
static Port *port(Decoder *d, OMX_U32 index) { assert(index == IN || index == OUT); return index == IN ? &d->in : &d->out; }

static void tell(Decoder *d, OMX_EVENTTYPE event, OMX_U32 first, OMX_U32 second) {
  d->callbacks.EventHandler(d, d->app, event, first, second, NULL);
}

static void give_back(Decoder *d, Port *p) {
  Header *header = p->held[0];
  memmove(p->held, p->held + 1, --p->held_count * sizeof header);
  (p == &d->in ? d->callbacks.EmptyBufferDone : d->callbacks.FillBufferDone)(d, d->app, header);
}

static void paint(Decoder *d, Header *out) {
  memset(out->pBuffer, 0, out->nAllocLen);
  OMX_U8 *chroma = out->pBuffer + stride(d) * slice(d);
  for (int y = BORDER; y < BORDER + d->height; y++) {
    memset(out->pBuffer + y * stride(d) + BORDER, d->waiting.bytes[2], d->width);
    for (int x = BORDER; x < BORDER + d->width; x++) chroma[y / 2 * stride(d) + x] = x % 2 ? 200 : 100;
  }
  out->nFilledLen = stride(d) * slice(d) * 3 / 2;
  assert(out->nFilledLen <= out->nAllocLen);
  out->nTimeStamp = d->waiting.time;
}

static void work(Decoder *d) {
  while (d->state == OMX_StateExecuting && d->output == ENABLED && d->in.held_count && d->out.held_count) {
    Header *in = d->in.held[0], *out = d->out.held[0];
    if (d->waiting.present && (d->waiting.bytes[0] != d->width || d->waiting.bytes[1] != d->height)) {
      d->width = d->waiting.bytes[0];
      d->height = d->waiting.bytes[1];
      d->output = STALE;
      tell(d, OMX_EventPortSettingsChanged, OUT, OMX_IndexParamPortDefinition);
      return;
    }
    if (d->waiting.present) paint(d, out);
    out->nFlags = in->nFlags & OMX_BUFFERFLAG_EOS;
    if (out->nFilledLen || out->nFlags) give_back(d, &d->out);
    d->waiting = (Picture) {.present = in->nFilledLen == 3, .time = in->nTimeStamp};
    memcpy(d->waiting.bytes, in->pBuffer, 3);
    give_back(d, &d->in);
  }
}

/* A command completes only once the client has done its part. */
static OMX_ERRORTYPE progress(Decoder *d) {
  int wanted = d->target == OMX_StateLoaded ? 0 : 2 * BUFFERS;
  if (d->target != d->state && d->in.allocated + d->out.allocated == wanted) {
    tell(d, OMX_EventCmdComplete, OMX_CommandStateSet, d->state = d->target);
  } else if (d->output == DISABLING && d->out.allocated == 0) {
    d->output = DISABLED;
    tell(d, OMX_EventCmdComplete, OMX_CommandPortDisable, OUT);
  } else if (d->output == ENABLING && d->out.allocated == BUFFERS) {
    d->output = ENABLED;
    tell(d, OMX_EventCmdComplete, OMX_CommandPortEnable, OUT);
  }
  work(d);
  return OMX_ErrorNone;
}

static OMX_ERRORTYPE send_command(OMX_HANDLETYPE handle, OMX_COMMANDTYPE command, OMX_U32 parameter, OMX_PTR data) {
  Decoder *d = handle;
  assert(d->state == d->target && !data);
  if (command == OMX_CommandStateSet && parameter == d->state) {
    tell(d, OMX_EventError, (unsigned) OMX_ErrorSameState, 0);
  } else if (command == OMX_CommandStateSet) {
    assert(abs((int) parameter - (int) d->state) == 1);
    d->target = parameter;
    d->waiting.present = 0;
    while (d->in.held_count) give_back(d, &d->in);
    while (d->out.held_count) give_back(d, &d->out);
  } else if (command == OMX_CommandPortDisable) {
    assert(parameter == OUT && d->output == STALE);
    d->output = DISABLING;
    while (d->out.held_count) give_back(d, &d->out);
  } else {
    assert(command == OMX_CommandPortEnable && parameter == OUT && d->output == DISABLED);
    d->output = ENABLING;
  }
  return progress(d);
}

static OMX_ERRORTYPE get(OMX_HANDLETYPE handle, OMX_INDEXTYPE index, OMX_PTR structure) {
  Decoder *d = handle;
  if (index == OMX_IndexParamVideoInit) {
    OMX_PORT_PARAM_TYPE *ports = structure;
    CHECK(ports);
    ports->nPorts = 2;
    ports->nStartPortNumber = IN;
  } else if (index == OMX_IndexConfigCommonOutputCrop) {
    OMX_CONFIG_RECTTYPE *crop = structure;
    CHECK(crop);
    crop->nLeft = crop->nTop = BORDER;
    crop->nWidth = d->width;
    crop->nHeight = d->height;
  } else {
    OMX_PARAM_PORTDEFINITIONTYPE *definition = structure;
    assert(index == OMX_IndexParamPortDefinition);
    CHECK(definition);
    definition->eDir = port(d, definition->nPortIndex) == &d->in ? OMX_DirInput : OMX_DirOutput;
    definition->nBufferCountActual = BUFFERS;
    definition->nBufferSize = stride(d) * slice(d) * 3 / 2;
    definition->format.video = (OMX_VIDEO_PORTDEFINITIONTYPE) {
        .nFrameWidth = d->width + BORDER, .nFrameHeight = d->height + BORDER, .nStride = stride(d),
        .nSliceHeight = slice(d), .eColorFormat = OMX_COLOR_FormatYUV420SemiPlanar};
  }
  return OMX_ErrorNone;
}

static OMX_ERRORTYPE set(OMX_HANDLETYPE handle, OMX_INDEXTYPE index, OMX_PTR structure) {
  assert(((Decoder *) handle)->target == OMX_StateLoaded && index == OMX_IndexParamPortDefinition);
  CHECK((OMX_PARAM_PORTDEFINITIONTYPE *) structure);
  return OMX_ErrorNone;
}

static OMX_ERRORTYPE allocate(OMX_HANDLETYPE handle, Header **header, OMX_U32 index, OMX_PTR own, OMX_U32 size) {
  Decoder *d = handle;
  assert((d->state == OMX_StateLoaded && d->target == OMX_StateIdle) || (index == OUT && d->output == ENABLING));
  *header = calloc(1, sizeof **header);
  **header = (Header) {.pBuffer = malloc(size), .nAllocLen = size, .pAppPrivate = own, .nInputPortIndex = index};
  port(d, index)->allocated++;
  return progress(d);
}

static Port *of_the_client(Decoder *d, OMX_U32 index, Header *header) {
  Port *p = port(d, index);
  assert(header->nInputPortIndex == index);
  for (int at = 0; at < p->held_count; at++) assert(p->held[at] != header);
  return p;
}

static OMX_ERRORTYPE release(OMX_HANDLETYPE handle, OMX_U32 index, Header *header) {
  Decoder *d = handle;
  assert(d->target == OMX_StateLoaded || (index == OUT && d->output == DISABLING));
  of_the_client(d, index, header)->allocated--;
  free(header->pBuffer);
  free(header);
  return progress(d);
}

static OMX_ERRORTYPE take(Decoder *d, OMX_U32 index, Header *header) {
  assert(d->state == OMX_StateExecuting && (index == IN || d->output <= STALE));
  Port *p = of_the_client(d, index, header);
  p->held[p->held_count++] = header;
  return progress(d);
}

static OMX_ERRORTYPE empty(OMX_HANDLETYPE handle, Header *header) { return take(handle, IN, header); }
static OMX_ERRORTYPE fill(OMX_HANDLETYPE handle, Header *header) { return take(handle, OUT, header); }

OMX_ERRORTYPE OMX_Init(void) { return OMX_ErrorNone; }

OMX_ERRORTYPE OMX_GetHandle(OMX_HANDLETYPE *handle, OMX_STRING name, OMX_PTR app, OMX_CALLBACKTYPE *callbacks) {
  if (strcmp(name, "OMX.acme.flat.decoder")) return OMX_ErrorComponentNotFound;
  Decoder *d = *handle = malloc(sizeof *d);
  *d = (Decoder) {
      .base = {.SendCommand = send_command, .GetParameter = get, .SetParameter = set, .GetConfig = get,
               .AllocateBuffer = allocate, .FreeBuffer = release, .EmptyThisBuffer = empty, .FillThisBuffer = fill},
      .callbacks = *callbacks, .app = app, .state = OMX_StateLoaded, .target = OMX_StateLoaded, .width = 2, .height = 2};
  return OMX_ErrorNone;
}

OMX_ERRORTYPE OMX_FreeHandle(OMX_HANDLETYPE handle) {
  assert(((Decoder *) handle)->state == OMX_StateLoaded);
  free(handle);
  return OMX_ErrorNone;
}
