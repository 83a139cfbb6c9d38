<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.scmlink</groupId>
    <artifactId>scmlink</artifactId>
    <version>0.4.0</version>
  </parent>
  <groupId>org.scmlink.internal</groupId>
  <artifactId>scmlink-transmitter</artifactId>
  <description>Source, framing and mapping</description>

  <dependencies>
    <dependency>
      <groupId>org.scmlink.internal</groupId>
      <artifactId>scmlink-common</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
