<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mpeg2.decoder" type="video/mpeg2">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="simple" level="high"/>
      <Profile name="main" level="high"/>
      <Profile name="422" level="high"/>
      <Profile name="high" level="high"/>
      <Limit name="size" min="2x2" max="16383x16383"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.mpeg2.encoder" type="video/mpeg2">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main" level="high"/>
      <Limit name="size" min="16x16" max="1920x1152"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="frame-rate" range="1-60"/>
      <Limit name="bitrate" range="1000-80000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
