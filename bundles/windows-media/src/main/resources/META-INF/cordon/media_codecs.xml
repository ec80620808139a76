<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.wma.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-wmav2">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-wmav1">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-wmapro">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-wmalossless">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-wmavoice">
        <Limit name="channel-count" max="8"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.wmv.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-wmv2">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="2794-2844"/>
        <Limit name="measured-frame-rate-720x480" range="621-632"/>
        <Limit name="measured-frame-rate-1280x720" range="232-237"/>
        <Limit name="measured-frame-rate-1920x1080" range="103-105"/>
      </Type>
      <Type name="video/x-wmv1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="5908-7312"/>
        <Limit name="measured-frame-rate-720x480" range="1313-1625"/>
        <Limit name="measured-frame-rate-1280x720" range="492-609"/>
        <Limit name="measured-frame-rate-1920x1080" range="218-270"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.vc1.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-vc1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1507-1728"/>
        <Limit name="measured-frame-rate-720x480" range="335-384"/>
        <Limit name="measured-frame-rate-1280x720" range="125-144"/>
        <Limit name="measured-frame-rate-1920x1080" range="55-64"/>
      </Type>
      <Type name="video/wvc1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1507-1728"/>
        <Limit name="measured-frame-rate-720x480" range="335-384"/>
        <Limit name="measured-frame-rate-1280x720" range="125-144"/>
        <Limit name="measured-frame-rate-1920x1080" range="55-64"/>
      </Type>
      <Type name="video/x-wmv3">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="3564-3721"/>
        <Limit name="measured-frame-rate-720x480" range="792-827"/>
        <Limit name="measured-frame-rate-1280x720" range="297-310"/>
        <Limit name="measured-frame-rate-1920x1080" range="132-137"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.msmpeg4.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-msmpeg4v3">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="5251-5895"/>
        <Limit name="measured-frame-rate-720x480" range="1167-1310"/>
        <Limit name="measured-frame-rate-1280x720" range="437-491"/>
        <Limit name="measured-frame-rate-1920x1080" range="194-218"/>
      </Type>
      <Type name="video/mp43">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="5251-5895"/>
        <Limit name="measured-frame-rate-720x480" range="1167-1310"/>
        <Limit name="measured-frame-rate-1280x720" range="437-491"/>
        <Limit name="measured-frame-rate-1920x1080" range="194-218"/>
      </Type>
      <Type name="video/x-msmpeg4v2">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="5364-5751"/>
        <Limit name="measured-frame-rate-720x480" range="1192-1278"/>
        <Limit name="measured-frame-rate-1280x720" range="447-479"/>
        <Limit name="measured-frame-rate-1920x1080" range="198-213"/>
      </Type>
      <Type name="video/mp42">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="5364-5751"/>
        <Limit name="measured-frame-rate-720x480" range="1192-1278"/>
        <Limit name="measured-frame-rate-1280x720" range="447-479"/>
        <Limit name="measured-frame-rate-1920x1080" range="198-213"/>
      </Type>
      <Type name="video/x-msmpeg4v1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="3573-4702"/>
        <Limit name="measured-frame-rate-720x480" range="794-1045"/>
        <Limit name="measured-frame-rate-1280x720" range="297-391"/>
        <Limit name="measured-frame-rate-1920x1080" range="132-174"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
