<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.scmlink</groupId>
    <artifactId>scmlink</artifactId>
    <version>0.4.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>scmlink-receiver</artifactId>
  <packaging>pom</packaging>
  <distributionManagement>
    <relocation>
      <artifactId>scmlink-link</artifactId>
    </relocation>
  </distributionManagement>
</project>
