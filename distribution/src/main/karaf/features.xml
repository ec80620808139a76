<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="cordon-@version@">
  <feature name="cordon" version="@version@" description="Sandboxed, hot-swappable media codecs">
    <bundle>mvn:dev.cordon/cordon-codec-spi/@version@</bundle>
    <bundle>mvn:dev.cordon/cordon-security-sandbox/@version@</bundle>
    <bundle>mvn:dev.cordon/cordon-built-in/@version@</bundle>
    <bundle>mvn:dev.cordon/cordon-framework/@version@</bundle>
  </feature>
</features>
