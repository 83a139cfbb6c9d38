<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.scmlink</groupId>
    <artifactId>scmlink</artifactId>
    <version>0.4.0</version>
  </parent>
  <artifactId>scmlink-link</artifactId>
  <description>Scenarios, the link that is assembled from them, and the Java library</description>

  <dependencies>
    <dependency>
      <groupId>org.scmlink.internal</groupId>
      <artifactId>scmlink-transmitter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.scmlink.internal</groupId>
      <artifactId>scmlink-channel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.scmlink.internal</groupId>
      <artifactId>scmlink-receiver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
