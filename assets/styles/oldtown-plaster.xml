<style name="oldtown-plaster"/>
