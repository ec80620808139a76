<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.vp9.decoder" type="video/x-vnd.on2.vp9">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="0" level="6.2"/>
      <Profile name="1" level="6.2"/>
      <Profile name="2" level="6.2"/>
      <Profile name="3" level="6.2"/>
      <Profile name="2-hdr" level="6.2"/>
      <Profile name="3-hdr" level="6.2"/>
      <Profile name="2-hdr10-plus" level="6.2"/>
      <Profile name="3-hdr10-plus" level="6.2"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-320x180" range="1529-1572"/>
      <Limit name="measured-frame-rate-640x360" range="580-627"/>
      <Limit name="measured-frame-rate-1280x720" range="206-215"/>
      <Limit name="measured-frame-rate-1920x1080" range="92-98"/>
      <Limit name="measured-frame-rate-3840x2160" range="19-23"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.vp9.encoder" type="video/x-vnd.on2.vp9">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="0" level="6.2"/>
      <Limit name="size" min="2x2" max="16384x16384"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Limit name="measured-frame-rate-320x180" range="73-76"/>
      <Limit name="measured-frame-rate-640x360" range="17-18"/>
      <Limit name="measured-frame-rate-1280x720" range="6-6"/>
      <Limit name="measured-frame-rate-1920x1080" range="3-3"/>
      <Limit name="measured-frame-rate-3840x2160" range="1-1"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
