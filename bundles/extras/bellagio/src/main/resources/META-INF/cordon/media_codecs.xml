<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="OMX.st.audio_decoder.mp3.mad" type="audio/mpeg">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Attribute name="optional"/>
      <Limit name="channel-count" max="2"/>
      <Limit name="sample-rate" ranges="8000,11025,12000,16000,22050,24000,32000,44100,48000"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
