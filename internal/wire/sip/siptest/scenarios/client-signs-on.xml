<?xml version="1.0" encoding="UTF-8"?>
<!-- A client that answers a challenge, and affiliates with a prefixed element for as long as can be. -->
<scenario name="client-signs-on">
  <send retrans="100"><![CDATA[
      REGISTER sip:example.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From: <sip:dut@example.test>;tag=[pid]
      To: <sip:dut@example.test>
      Call-ID: [call_id]
      CSeq: 1 REGISTER
      Max-Forwards: 70
      Contact: <sip:dut@[local_ip]:[local_port]>;expires=600000;+g.3gpp.mcptt;audio;+g.3gpp.cs-voice
      Authorization: Digest username="dut@example.test",realm="example.test",nonce="",uri="sip:example.test",response=""
      Content-Length: 0

  ]]></send>
  <recv response="401" auth="true"/>
  <send><![CDATA[
      REGISTER sip:example.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From: <sip:dut@example.test>;tag=[pid]
      To: <sip:dut@example.test>
      Call-ID: [call_id]
      CSeq: 2 REGISTER
      Max-Forwards: 70
      Contact: <sip:dut@[local_ip]:[local_port]>;expires=600000;+g.3gpp.mcptt;audio;+g.3gpp.cs-voice
      [authentication username=dut@example.test password=correct-horse]
      Content-Length: 0

  ]]></send>
  <recv response="200">
    <action>
      <ereg regexp="expires=3600" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
      PUBLISH sip:mcptt@example.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From: <sip:dut@example.test>;tag=[pid]
      To: <sip:dut@example.test>
      Call-ID: [call_id]
      CSeq: 3 PUBLISH
      Max-Forwards: 70
      Contact: <sip:dut@[local_ip]:[local_port]>;expires=600000;+g.3gpp.mcptt;audio;+g.3gpp.cs-voice
      Event: presence
      Expires: 4294967295
      Content-Type: multipart/mixed;boundary=unique
      Content-Length: [len]

      --unique
      Content-Type: application/vnd.3gpp.mcptt-info+xml

      <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">
      <mcptt-Params>
      <mcptt-request-uri type="Normal">
      <mcpttURI>sip:dut@example.test</mcpttURI>
      </mcptt-request-uri>
      </mcptt-Params>
      </mcpttinfo>

      --unique
      Content-Type: application/pidf+xml

      <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:mcpttPI10="urn:3gpp:ns:mcpttPresInfo:1.0" entity="sip:dut@example.test">
      <tuple id="c"><status><mcpttPI10:affiliation group="sip:north@example.test"/></status></tuple>
      </presence>

      --unique--
  ]]></send>
  <recv response="200">
    <action>
      <ereg regexp="Expires: 3600" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="SIP-ETag" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
      SUBSCRIBE sip:mcptt@example.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From: <sip:dut@example.test>;tag=[pid]
      To: <sip:dut@example.test>
      Call-ID: [call_id]
      CSeq: 4 SUBSCRIBE
      Max-Forwards: 70
      Contact: <sip:dut@[local_ip]:[local_port]>;expires=600000;+g.3gpp.mcptt;audio;+g.3gpp.cs-voice
      Event: presence
      Expires: 600
      Content-Length: 0

  ]]></send>
  <recv response="200"/>
  <recv request="NOTIFY">
    <action>
      <ereg regexp="sip:north@example.test" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="affiliated" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: [len]

  ]]></send>
  <Reference variables="seen"/>
</scenario>
