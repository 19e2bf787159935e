<?xml version="1.0" encoding="UTF-8"?>
<!-- A client whose 200 is multipart with the XML first, and whose answer has a parameter that was not offered. -->
<scenario name="client-answers">
  <recv request="INVITE">
    <action>
      <ereg regexp="boundary=[A-Za-z0-9]" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="isfocus" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="Answer-Mode: Auto" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="mcptt-calling-group-id" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="mc_priority=[0-9]" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
      SIP/2.0 180 Ringing
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: [len]

  ]]></send>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Contact: <sip:dut@[local_ip]:[local_port]>
      Content-Type: multipart/mixed;boundary=unique
      Content-Length: [len]

      --unique
      Content-Type: application/vnd.3gpp.mcptt-info+xml

      <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">
      <mcptt-Params>
      <mcptt-called-party-id type="Normal">
      <mcpttURI>sip:dut@example.test</mcpttURI>
      </mcptt-called-party-id>
      </mcptt-Params>
      </mcpttinfo>

      --unique
      Content-Type: application/sdp

      v=0
      o=- 1 1 IN IP4 [local_ip]
      s=-
      c=IN IP4 [local_ip]
      t=0 0
      m=audio 25000 RTP/AVP 96
      m=application 25002 udp MCPTT
      a=fmtp:MCPTT mc_priority=7;mc_granted

      --unique--
  ]]></send>
  <recv request="ACK"/>
  <recv request="BYE"/>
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
