<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mp3.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/mpeg">
        <Limit name="channel-count" max="2"/>
        <Limit name="sample-rate" ranges="8000,11025,12000,16000,22050,24000,32000,44100,48000"/>
      </Type>
      <Type name="audio/mpeg-L1">
        <Limit name="channel-count" max="2"/>
        <Limit name="sample-rate" ranges="8000,11025,12000,16000,22050,24000,32000,44100,48000"/>
      </Type>
      <Type name="audio/mpeg-L2">
        <Limit name="channel-count" max="2"/>
        <Limit name="sample-rate" ranges="8000,11025,12000,16000,22050,24000,32000,44100,48000"/>
      </Type>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.mp3.encoder" type="audio/mpeg">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
      <Limit name="sample-rate" ranges="8000,11025,12000,16000,22050,24000,32000,44100,48000"/>
      <Limit name="bitrate" range="8000-320000"/>
      <Feature name="bitrate-modes" value="VBR,CBR"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
