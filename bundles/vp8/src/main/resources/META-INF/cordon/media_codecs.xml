<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.vp8.decoder" type="video/x-vnd.on2.vp8">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main" level="3"/>
      <Limit name="size" min="1x1" max="16383x16383"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-320x180" range="3370-3450"/>
      <Limit name="measured-frame-rate-640x360" range="1332-1366"/>
      <Limit name="measured-frame-rate-1280x720" range="473-479"/>
      <Limit name="measured-frame-rate-1920x1080" range="232-237"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.vp8.encoder" type="video/x-vnd.on2.vp8">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main" level="0"/>
      <Limit name="size" min="2x2" max="16383x16383"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="alpha"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="effort"/>
      <Limit name="measured-frame-rate-320x180" range="612-624"/>
      <Limit name="measured-frame-rate-640x360" range="299-299"/>
      <Limit name="measured-frame-rate-1280x720" range="99-101"/>
      <Limit name="measured-frame-rate-1920x1080" range="56-56"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
