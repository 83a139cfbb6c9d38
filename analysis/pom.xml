<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.scmlink</groupId>
    <artifactId>scmlink</artifactId>
    <version>0.4.0</version>
  </parent>
  <artifactId>scmlink-analysis</artifactId>
  <description>Sweeps, theory, codebook design and reports</description>

  <dependencies>
    <dependency>
      <groupId>org.scmlink</groupId>
      <artifactId>scmlink-link</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.pdfbox</groupId>
      <artifactId>pdfbox</artifactId>
      <version>3.0.8</version>
    </dependency>
  </dependencies>
</project>
