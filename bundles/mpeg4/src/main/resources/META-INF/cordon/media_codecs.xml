<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mpeg4.decoder" type="video/mp4v-es">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="simple" level="6"/>
      <Profile name="advanced-simple" level="5"/>
      <Limit name="size" min="2x2" max="8191x8191"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-176x144" range="14966-15616"/>
      <Limit name="measured-frame-rate-720x480" range="2250-2269"/>
      <Limit name="measured-frame-rate-1280x720" range="862-874"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.mpeg4.encoder" type="video/mp4v-es">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="simple" level="6"/>
      <Limit name="size" min="16x16" max="1280x1280"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-3600"/>
      <Limit name="bitrate" range="1000-12000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Limit name="measured-frame-rate-176x144" range="5685-6079"/>
      <Limit name="measured-frame-rate-352x288" range="2297-2340"/>
      <Limit name="measured-frame-rate-640x480" range="680-721"/>
      <Limit name="measured-frame-rate-1280x720" range="298-314"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
