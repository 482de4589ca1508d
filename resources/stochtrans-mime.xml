<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-stochtrans-scenario">
    <comment>StochTrans scenario</comment>
    <sub-class-of type="application/json"/>
    <icon name="stochtrans"/>
    <glob pattern="*.stochtrans"/>
    <magic priority="80"><match type="string" offset="0:256" value="stochtrans-scenario"/></magic>
  </mime-type>
</mime-info>
