<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.acme.pcm.decoder" type="audio/raw">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
      <Limit name="sample-rate" range="8000-48000"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
