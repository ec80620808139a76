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
      </Type>
      <Type name="video/x-wmv1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.vc1.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-vc1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/wvc1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-wmv3">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.msmpeg4.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-msmpeg4v3">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/mp43">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-msmpeg4v2">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/mp42">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-msmpeg4v1">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
