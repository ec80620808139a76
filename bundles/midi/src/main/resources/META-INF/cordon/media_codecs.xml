<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.midi.decoder" type="audio/midi">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
      <Limit name="sample-rate" range="8000-96000"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
